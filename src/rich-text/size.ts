import type { Block, Inline, List } from "./blocks";
import { RichTextError } from "./error";
import { FORMAT_TAGS } from "./formats";

export interface Size {
  /** HTML elements, which are what takes time to render. */
  elements: number;
  /** The HTML and the text form together, which are stored. */
  bytes: number;
  /** Characters in the longest link address. */
  address: number;
}

export const SIZE_LIMITS = {
  visitor: { elements: 3000, bytes: 96 * 1024, address: 8192 },
  staff: { elements: 30_000, bytes: 2048 * 1024, address: 65_536 },
} as const satisfies Record<string, Size>;

/** Refuses blocks that would be too costly, without rendering them. */
export function requireWithin(limits: Size, blocks: Block[]): void {
  const { elements, bytes, address } = measure(blocks);
  if (address > limits.address) {
    throw new RichTextError(`A link's address has ${address} characters; the limit is ${limits.address}`);
  }
  if (elements > limits.elements) {
    throw new RichTextError(
      `Rich text has ${elements} blocks, line breaks, links and formats; the limit is ${limits.elements}`,
    );
  }
  if (bytes > limits.bytes) {
    throw new RichTextError(`Rich text would take more than ${limits.bytes / 1024} KiB as HTML and text`);
  }
}

/** What rendering would make, from one pass. `bytes` is never too low, and is close for ordinary text. */
export function measure(blocks: Block[]): Size {
  const size: Size = { elements: 0, bytes: 0, address: 0 };

  const addElement = (tag: string, moreBytes = 0): void => {
    size.elements++;
    size.bytes += 2 * tag.length + "<></>".length + moreBytes;
  };

  const addInlines = (inlines: Inline[], indent: number): void => {
    for (const inline of inlines) {
      if (inline.type === "linebreak") addElement("", indent);
      else if (inline.type === "text") {
        size.bytes += bytesInBothForms(inline.text);
        for (const [bit, tag] of FORMAT_TAGS.entries()) if (inline.format & (1 << bit)) addElement(tag);
      } else {
        const { url = "", target = "", rel = "" } = inline;
        size.address = Math.max(size.address, url.length);
        addElement("a", bytesInBothForms(url) + ` href="" target="${target}" rel="${rel}" ()`.length);
        addInlines(inline.children, indent);
      }
    }
  };

  const addList = ({ items, ordered }: List, indent: number): void => {
    addElement("ul");
    const hanging = indent + (ordered ? `${items.length}. ` : "- ").length;
    for (const item of items) {
      addElement("li", hanging + 1);
      addInlines(item.children, hanging);
      for (const nested of item.lists) addList(nested, hanging);
    }
  };

  for (const block of blocks) {
    if (block.type === "list") addList(block, 0);
    else {
      if (block.type === "code") addElement("code", ` class="language-${block.language ?? ""}"`.length);
      else if (block.children.length === 0) addElement("");
      addElement("h1", 1);
      addInlines(block.children, 0);
    }
  }
  return size;
}

function bytesInBothForms(text: string): number {
  return Buffer.byteLength(text) + Buffer.byteLength(Bun.escapeHTML(text));
}
