import { serveCalls } from "../workers/serve";
import { RichTextError } from "./error";
import { importHtml } from "./import-html";
import { constrainMarkdown, markdownToLexical } from "./markdown";
import { renderLexical } from "./render";

const api = {
  renderLexical,
  importHtml,
  constrainMarkdown,
  markdownToLexical,
  articleFromLexical: async (json: string) => (await import("./article")).articleFromLexical(json),
  articleFromMarkdown: async (markdown: string, addresses?: Record<string, string>) =>
    (await import("./article")).articleFromMarkdown(markdown, addresses),
};
export type RichTextApi = typeof api;

serveCalls(api, RichTextError);
