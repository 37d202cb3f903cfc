import { $generateDOMFromNodes, $generateNodesFromDOM } from "@lexical/html";
import { TableNode, TableRowNode } from "@lexical/table";
import {
  $createParagraphNode,
  $getRoot,
  $isDecoratorNode,
  $isElementNode,
  type ElementNode,
  type Klass,
  type LexicalNode,
} from "lexical";
import sanitizeHtml from "sanitize-html";
import { ARTICLE_NODES } from "../protocol/article-nodes";
import { canLinkTo, canShowPicture, htmlOfMarkdown } from "./article-markdown";
import { createEditor, document, EMPTY_STATE } from "./editor";
import { RichTextError } from "./error";
import { LINK_SCHEMES } from "./links";

export interface RenderedArticle {
  content: string;
  html: string;
  text: string;
}

const MAX_ELEMENTS = 20_000;
const MAX_SPAN = 50;

const ALLOWED: sanitizeHtml.IOptions = {
  allowedTags: "p br b i u s code pre h2 h3 h4 ul ol li a blockquote table thead tbody tr th td img".split(" "),
  allowedAttributes: {
    a: ["href"],
    img: ["src", "alt"],
    ol: ["start"],
    td: ["colspan", "rowspan"],
    th: ["colspan", "rowspan"],
  },
  allowedSchemes: LINK_SCHEMES,
  nestingLimit: 30,
  transformTags: {
    // The title is the page's one first-level heading.
    ...{ h1: "h2", h5: "h4", h6: "h4", strong: "b", em: "i", del: "s", div: "p" },
    a: (_, { href = "" }) => ({
      tagName: canLinkTo(href) ? "a" : "span",
      attribs: { href },
    }),
    td: cell,
    th: cell,
  },
  exclusiveFilter: ({ tag, attribs: { src = "" } }) => tag === "img" && !canShowPicture(src),
};

const plainly = (tag: string) => () => ({ element: document.createElement(tag) });
// Lexical's own export of a table is made for pasting, and needs more of a browser than there is here.
const editor = createEditor(
  {
    export: new Map<Klass<LexicalNode>, ReturnType<typeof plainly>>([
      [TableNode, plainly("table")],
      [TableRowNode, plainly("tr")],
    ]),
  },
  ARTICLE_NODES,
);

/** `addresses` replaces those of links and pictures, as an import needs for the files that came along. */
export function articleFromMarkdown(markdown: string, addresses: Record<string, string> = {}): RenderedArticle {
  const html = htmlOfMarkdown(markdown, addresses);
  const container = document.createElement("div");
  container.innerHTML = bounded(sanitizeHtml(html, ALLOWED))
    .replaceAll("<pre><code>", "<pre>")
    .replace(/\n?<\/code><\/pre>/g, "</pre>");
  const state = editor.parseEditorState(EMPTY_STATE, () => {
    let loose: ElementNode | undefined;
    for (const node of $generateNodesFromDOM(editor, container)) {
      const isBlock = ($isElementNode(node) || $isDecoratorNode(node)) && !node.isInline();
      loose = isBlock ? undefined : (loose ?? $createParagraphNode()).append(node);
      $getRoot().append(loose ?? node);
    }
    if ($getRoot().isEmpty()) $getRoot().append($createParagraphNode());
  });
  return articleFromLexical(JSON.stringify(state));
}

/** Whatever the state holds, only the allowed tags and addresses reach the HTML. */
export function articleFromLexical(json: string): RenderedArticle {
  if (json.split('"type"').length > 2 * MAX_ELEMENTS) throw tooLarge();
  try {
    const state = editor.parseEditorState(json);
    const [html, text] = state.read(
      () => [$generateDOMFromNodes(document.createElement("div"), null, editor).innerHTML, $getRoot().getTextContent()],
      { editor },
    );
    if (state.isEmpty()) throw new RichTextError("It has no paragraph");
    // Lexical wraps bold and italic text twice.
    const clean = sanitizeHtml(html ?? "", ALLOWED).replace(/<(b|i)><\1>(.*?)<\/\1><\/\1>/g, "<$1>$2</$1>");
    return { content: JSON.stringify(state), html: clean, text: (text ?? "").toWellFormed().trim() };
  } catch (error) {
    throw new RichTextError(
      `It is no Lexical state that an article can hold (${(error as Error).message.slice(0, 100)})`,
    );
  }
}

function cell(tagName: string, { colspan, rowspan }: sanitizeHtml.Attributes): sanitizeHtml.Tag {
  const spans = Object.entries({ colspan, rowspan }).filter(([, span]) => Number(span) > 1 && Number(span) <= MAX_SPAN);
  return { tagName, attribs: Object.fromEntries(spans) as sanitizeHtml.Attributes };
}

function bounded(html: string): string {
  if (html.split("<").length > 2 * MAX_ELEMENTS) throw tooLarge();
  return html;
}

function tooLarge(): RichTextError {
  return new RichTextError(`An article can have at most ${MAX_ELEMENTS} blocks, links and formats`);
}
