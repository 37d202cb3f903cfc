import { serveCalls } from "../workers/serve";
import { RichTextError } from "./error";
import { importHtml } from "./import-html";
import { constrainMarkdown, markdownToLexical } from "./markdown";
import { renderLexical } from "./render";

const api = { renderLexical, importHtml, constrainMarkdown, markdownToLexical };
export type RichTextApi = typeof api;

serveCalls(api, RichTextError);
