import type { Line, ListItem, Run } from "../text/lines";

/** What the open elements say about the text within them. */
export interface Setting {
  formats: readonly string[];
  link?: string;
  items: readonly ListItem[];
  block?: string;
  quoteDepth: number;
  keepsSpace?: boolean;
  isHidden?: boolean;
}

/** Collects text into lines as a browser would lay it out. */
export class LineWriter {
  readonly lines: Line[] = [];
  /** About how many characters the lines hold. */
  size = 0;
  /** The next line that has text begins the headers of an earlier mail. */
  startsHeaders = false;
  private open: { runs: Run[]; setting: Setting; startsHeaders?: boolean } | undefined;
  /** A break waits for more text, so that the next cell of a row can cancel it. */
  private pendingBreak: "line" | "paragraph" | undefined;
  private pendingCells = 0;
  private cellStart = 0;
  private readonly markedItems = new Set<ListItem>();

  /** The end of the latest text. */
  get latestText(): string {
    return this.open?.runs.at(-1)?.text ?? (this.lines.at(-1)?.text || this.lines.at(-2)?.text) ?? "";
  }

  write(text: string, setting: Setting, file?: number): void {
    const startsAnew = !this.open || this.pendingBreak || this.pendingCells > 0;
    const followsSpace = startsAnew || this.open?.runs.at(-1)?.text.endsWith(" ");
    const kept = followsSpace && !setting.keepsSpace && text.startsWith(" ") ? text.slice(1) : text;
    if (!kept) return;
    if (this.pendingCells > 0) this.open?.runs.push({ text: ` ${"| ".repeat(this.pendingCells)}`, formats: [] });
    else this.settleBreak();
    this.pendingCells = 0;
    this.pendingBreak = undefined;
    this.open ??= { runs: [], setting };
    if (this.startsHeaders && kept.trim()) [this.open.startsHeaders, this.startsHeaders] = [true, false];
    const { formats, link } = setting;
    const last = this.open.runs.at(-1);
    const isSame = last?.formats === formats && last.link === link && last.file === undefined && file === undefined;
    if (isSame && last.text.length < 1000) last.text += kept;
    else this.open.runs.push({ text: kept, formats, link, file });
    this.size += kept.length + (isSame ? 0 : (link?.length ?? 0));
  }

  /** At the edge of a block. */
  breakBlock(kind: "line" | "paragraph"): void {
    if (this.pendingBreak !== "paragraph") this.pendingBreak = kind;
  }

  /** At a `<br>`, which makes an empty line where no text precedes it. */
  breakLine(setting: Setting): void {
    if (this.pendingCells > 0) return;
    this.settleBreak();
    this.open ??= { runs: [], setting };
    this.endLine();
  }

  /** Cells of one line each share their row's line. Larger ones are layout, and follow each other. */
  startCell(isFirst: boolean): void {
    if (isFirst || this.lines.length > this.cellStart || !this.open) {
      this.endRow();
      this.settleBreak();
    } else this.pendingCells = Math.min(this.pendingCells + 1, 20);
    this.cellStart = this.lines.length;
  }

  endRow(): void {
    if (this.pendingCells > 0 || this.open) this.pendingBreak = "line";
    this.pendingCells = 0;
  }

  endLine(): void {
    if (!this.open) return;
    const { runs, setting, startsHeaders } = this.open;
    this.open = undefined;
    const words = plainText(runs).replaceAll("\u00a0", " ").trimEnd();
    const quoteMarks = "> ".repeat(setting.quoteDepth);
    const text = (quoteMarks + (words && this.listMarker(setting.items) + words)).trimEnd();
    const line: Line = { text, runs, items: setting.items, block: setting.block, startsHeaders };
    if (words && quoteMarks) runs.unshift({ text: quoteMarks, formats: [] });
    if (!words) line.runs = [];
    this.lines.push(line);
    this.size += text.length - words.length + 1;
  }

  private settleBreak(): void {
    if (this.pendingBreak) this.endLine();
    if (this.pendingBreak === "paragraph" && this.lines.at(-1)?.runs?.length) this.lines.push({ text: "", runs: [] });
    this.pendingBreak = undefined;
  }

  private listMarker(items: readonly ListItem[]): string {
    const item = items.at(-1);
    if (!item) return "";
    const indent = "  ".repeat(items.length - 1);
    if (this.markedItems.has(item)) return `${indent}  `;
    this.markedItems.add(item);
    return indent + (item.list.tag === "ol" ? `${item.number}. ` : "- ");
  }
}

/** A link's address follows its words, unless they are the address. */
function plainText(runs: Run[]): string {
  const bare = (address: string): string => address.trim().replace(/^(?:https?:\/\/|mailto:|tel:)|\/$/gi, "");
  let text = "";
  let label = "";
  for (const [index, run] of runs.entries()) {
    text += run.text;
    if (!run.link) continue;
    label += run.text;
    if (runs[index + 1]?.link === run.link) continue;
    const isTold = /^tel:/i.test(run.link) ? /\d{2}/.test(label) : label.includes(bare(run.link));
    if (!isTold && label.trim()) text += ` (${run.link.replace(/^mailto:/i, "")})`;
    label = "";
  }
  return text;
}
