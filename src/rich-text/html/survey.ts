import { Parser } from "htmlparser2";
import { RichTextError } from "../error";

export const MAX_HTML_DEPTH = 200;
export const MAX_HTML_ELEMENTS = 10_000;

/** What the start of an element does not yet tell. */
export interface Outline {
  /** Of a list. */
  items: number;
  /** A table has them if some row has text in two cells. Emails also use tables as mere frames, often nested. */
  hasColumns: boolean;
}

interface Open {
  tag: string;
  outline: Outline;
  hasText: boolean;
  filledCells: number;
  holdsTable: boolean;
}

/** An outline for each element, in the order of their start tags. It stops as soon as a limit is passed. */
export function survey(html: string): Outline[] {
  const outlines: Outline[] = [];
  const open: Open[] = [];
  const nearest = (tag: string): Open | undefined => open.findLast((element) => element.tag === tag);
  const noteText = (text = ""): void => {
    const element = open.at(-1);
    if (element) element.hasText ||= text.trim() !== "";
  };
  new Parser({
    onopentag(tag, attributes) {
      const outline = { items: 0, hasColumns: false };
      if (outlines.push(outline) > MAX_HTML_ELEMENTS)
        throw new RichTextError(`HTML has more than ${MAX_HTML_ELEMENTS} elements`);
      if (open.push({ tag, outline, hasText: false, filledCells: 0, holdsTable: false }) > MAX_HTML_DEPTH) {
        throw new RichTextError(`HTML is nested more than ${MAX_HTML_DEPTH} elements deep`);
      }
      noteText(attributes.alt);
    },
    ontext: noteText,
    onclosetag() {
      const [element, parent] = [open.pop(), open.at(-1)];
      if (!element) return;
      if (element.holdsTable) element.outline.hasColumns = false;
      if (!parent) return;
      parent.hasText ||= element.hasText;
      parent.holdsTable ||= element.holdsTable || element.tag === "table";
      if (element.tag === "li") parent.outline.items++;
      if (/^t[dh]$/.test(element.tag) && element.hasText && ++parent.filledCells > 1) {
        (nearest("table") ?? parent).outline.hasColumns = true;
      }
    },
  }).end(html);
  return outlines;
}
