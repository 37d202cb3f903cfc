import { CELL_LINE_SEPARATOR, CELL_SEPARATOR } from "../../protocol/written-out";
import { RichTextError } from "../error";
import { FORMAT_TAGS } from "../formats";

/** How a piece of text looks. `link` is an object so that two equal links side by side stay two. */
export interface Look {
  format: number;
  link?: { startTag: string };
}

/** Ends the paragraph of loose text. The output is a flat row of `<div>`s, since Lexical is slow on nested ones. */
export const DIVIDER = "</div><div>";

const PLAIN: Look = { format: 0 };
// A link or format around many lines is written again for each, so small input could make huge output.
const MAX_WRAPPERS = 10_000;
const MAX_LINK_CHARACTERS = 1024 * 1024;

/** Writes HTML in which links and formats wrap text only, never a block, and no space is left to interpretation. */
export class HtmlWriter {
  readonly #parts: string[] = [];
  #look = PLAIN;
  #lineHasText = false;
  #space: Look | undefined;
  #breakIsDue = false;
  #cell: "empty" | "in a line" | "after a line" = "empty";
  #wrappers = 0;
  #linkCharacters = 0;

  /** Writes a block's tag and returns its position, for `rewrite` and `isLast`. */
  blockTag(tag: string): number {
    this.#endLine(PLAIN);
    return this.#parts.push(tag) - 1;
  }

  rewrite(position: number, tag: string): void {
    this.#parts[position] = tag;
  }

  isLast(position: number): boolean {
    return position === this.#parts.length - 1;
  }

  /** Puts whatever comes next on a new line, unless it is on one already. */
  softBreak(): void {
    this.#breakIsDue ||= this.#lineHasText;
    this.#cell = "empty";
  }

  /** A row is one line, on which its cells follow one another. */
  startCell(isFirst: boolean): void {
    this.#cell = "empty";
    this.#space = undefined;
    if (!isFirst) this.text(CELL_SEPARATOR, PLAIN);
    this.#cell = "empty";
  }

  endLineOfCell(): void {
    if (this.#cell === "in a line") this.#cell = "after a line";
  }

  lineBreak({ link }: Look): void {
    if (this.#breakIsDue) this.#writeBreak(undefined);
    this.#writeBreak(link);
  }

  text(text: string, look: Look): void {
    if (this.#breakIsDue) this.#writeBreak(undefined);
    if (this.#cell === "after a line") {
      this.#switchTo(PLAIN);
      this.#parts.push(CELL_LINE_SEPARATOR);
    } else if (this.#space) {
      this.#switchTo(this.#space);
      this.#parts.push(" ");
    }
    this.#switchTo(look);
    this.#parts.push(Bun.escapeHTML(text));
    this.#space = undefined;
    this.#lineHasText = true;
    this.#cell = "in a line";
  }

  /** Whitespace that shows as one space between words, and as nothing at either end of a line. */
  softSpace(look: Look): void {
    if (this.#lineHasText && this.#cell !== "empty") this.#space ??= look;
  }

  finish(): string {
    this.#endLine(PLAIN);
    return `<div>${this.#parts.join("")}</div>`;
  }

  #writeBreak(link: Look["link"]): void {
    this.#endLine({ format: 0, link });
    this.#parts.push("<br>");
  }

  #endLine(look: Look): void {
    this.#switchTo(look);
    this.#space = undefined;
    this.#lineHasText = false;
    this.#breakIsDue = false;
    this.#cell = "empty";
  }

  #switchTo(look: Look): void {
    const previous = this.#look;
    const linkChanges = look.link !== previous.link;
    if (!linkChanges && look.format === previous.format) return;
    for (const tag of tagsOf(previous)) this.#parts.push(`</${tag}>`);
    if (linkChanges && previous.link) this.#parts.push("</a>");
    if (linkChanges && look.link) {
      this.#linkCharacters += look.link.startTag.length;
      this.#openWrapper(look.link.startTag);
    }
    for (const tag of tagsOf(look).reverse()) this.#openWrapper(`<${tag}>`);
    this.#look = look;
  }

  #openWrapper(tag: string): void {
    if (++this.#wrappers > MAX_WRAPPERS)
      throw new RichTextError(`HTML has more than ${MAX_WRAPPERS} links and formats`);
    if (this.#linkCharacters > MAX_LINK_CHARACTERS) {
      throw new RichTextError(`HTML has more than ${MAX_LINK_CHARACTERS} characters of link addresses`);
    }
    this.#parts.push(tag);
  }
}

function tagsOf({ format }: Look): string[] {
  return FORMAT_TAGS.filter((_tag, bit) => format & (1 << bit));
}
