import { IS_CODE } from "lexical";
/** A message's text, in the form that the API takes. */
export interface ComposedContent {
  content: string;
  contentFormat: "plain" | "lexical";
}

export interface StateNode {
  type: string;
  text?: string;
  url?: string;
  format?: number | string;
  children?: StateNode[];
  /** On the root: see `stays-rich.ts`. */
  $?: { staysRich?: unknown };
}

/** Plain text if the editor's state has no formatting and is not the assistant's, and otherwise its JSON. */
export function toContent({ $: marks, ...root }: StateNode): ComposedContent {
  const all = root.children ?? [];
  const children = all.slice(all.findIndex(hasText), all.findLastIndex(hasText) + 1);
  const staysRich = marks?.staysRich && children.length > 0;
  if (!staysRich && children.every(isPlain)) return { content: joinBlocks(children).trim(), contentFormat: "plain" };
  return { content: JSON.stringify({ root: { ...root, children } }), contentFormat: "lexical" };
}

/** The text that a reader sees, without its formatting. */
export function textOf({ content, contentFormat }: ComposedContent): string {
  if (contentFormat === "plain") return content;
  try {
    return nodeText(JSON.parse(content).root);
  } catch {
    return content;
  }
}

function nodeText(node: StateNode): string {
  if (node.type === "linebreak") return "\n";
  return node.text ?? (node.children ?? []).map(nodeText).join(["root", "list"].includes(node.type) ? "\n" : "");
}

function hasText(node: StateNode): boolean {
  return nodeText(node).trim() !== "";
}

function isPlain(node: StateNode): boolean {
  if (node.text !== undefined) return !node.format;
  // Whoever shows plain text makes links of its addresses again.
  const bareAddress = node.type === "autolink" || (node.type === "link" && node.url === nodeText(node));
  return (bareAddress || ["paragraph", "linebreak"].includes(node.type)) && (node.children ?? []).every(isPlain);
}

/** Plain text has only a blank line to tell two paragraphs apart, so they get one unless it is there already. */
function joinBlocks(blocks: StateNode[]): string {
  const texts = blocks.map(nodeText);
  return texts.map((text, index) => (text && texts[index - 1] ? `\n${text}` : text)).join("\n");
}

/** As `textOf`, without what is formatted as code. */
export function proseOf(written: ComposedContent): string {
  if (written.contentFormat === "plain") return written.content;
  const isCode = (node: StateNode | null): boolean => node?.type === "code" || (Number(node?.format) & IS_CODE) !== 0;
  return nodeText(JSON.parse(written.content, (_key, node) => (isCode(node) ? { type: "linebreak" } : node)).root);
}

/** The same content with each of its texts changed. */
export function mapTexts(written: ComposedContent, change: (text: string) => string): ComposedContent {
  const { content, contentFormat } = written;
  if (contentFormat === "plain") return { content: change(content), contentFormat };
  const state = JSON.parse(content, (key, value) =>
    key === "text" && typeof value === "string" ? change(value) : value,
  );
  return { content: JSON.stringify(state), contentFormat };
}
