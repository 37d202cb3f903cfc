import { serveCalls } from "../workers/serve";
import { RichTextError } from "./error";
import { importHtml } from "./import-html";
import { constrainMarkdown, markdownToLexical } from "./markdown";
import { renderLexical } from "./render";

/** A large message leaves megabytes of DOM nodes behind, and the collector would let a hundred of them pile up. */
const LARGE_HTML = 8 * 1024;
const COLLECT_AFTER_HTML = 96 * 1024;
let uncollected = 0;

const renderAndCollect: typeof renderLexical = (...given) => {
  const rendered = renderLexical(...given);
  if (rendered.html.length > LARGE_HTML) uncollected += rendered.html.length;
  if (uncollected > COLLECT_AFTER_HTML) {
    uncollected = 0;
    Bun.gc(true);
  }
  return rendered;
};

const api = {
  renderLexical: renderAndCollect,
  importHtml,
  constrainMarkdown,
  markdownToLexical,
  articleFromLexical: async (json: string) => (await import("./article")).articleFromLexical(json),
  articleFromMarkdown: async (markdown: string, addresses?: Record<string, string>) =>
    (await import("./article")).articleFromMarkdown(markdown, addresses),
};
export type RichTextApi = typeof api;

serveCalls(api, RichTextError);
