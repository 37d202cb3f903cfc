import { LINE_TAGS } from "../html/tags";
import { withAddress } from "../plain-text";
import { withoutAnnotations } from "./annotate";

/** `Bun.markdown.react` is the parser's only output that is a tree. Its elements are plain data and need no React. */
export type Part = string | Element;

export interface Element {
  type: string;
  props: {
    children?: Part[];
    href?: string;
    src?: string;
    alt?: string;
    language?: string;
    start?: number;
    checked?: boolean;
  };
}

/** The subset cannot strike text through, so `~~50~~` keeps its tildes. */
export function parse(markdown: string): Part[] {
  const root = Bun.markdown.react(markdown, undefined, { noHtmlBlocks: true, strikethrough: false });
  return (root as unknown as Element).props.children ?? [];
}

export function addressAfter(annotated: string, address = ""): string {
  const label = withoutAnnotations(annotated);
  return label === "" ? address : withAddress(label, withoutAnnotations(address)).slice(label.length);
}

/** Without recursion, since the parts may be nested to any depth. */
export function textOf(parts: Part[]): string {
  let text = "";
  const pending = parts.toReversed();
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (typeof part === "string") text += part;
    else {
      if (LINE_TAGS.has(part.type) || part.type === "br") text += "\n";
      for (const child of (part.props.children ?? [part.props.alt ?? ""]).toReversed()) pending.push(child);
    }
  }
  return text;
}
