import { printable } from "./characters";

/** A stretch of a line that looks the same throughout. */
export interface Run {
  text: string;
  /** Tags such as `b`. */
  formats: readonly string[];
  link?: string;
  /** The index of the file that is shown here. */
  file?: number;
}

export interface ListItem {
  /** Items of one list share it. */
  list: { tag: "ul" | "ol"; count: number };
  number: number;
}

/** Plain text and HTML both become lines, so that one set of rules finds the quoted text in either. */
export interface Line {
  /** As plain text, where a quoted line begins with `>`. */
  text: string;
  /** Only from HTML, as are the rest. */
  runs?: Run[];
  /** The list items that hold it, outermost first. */
  items?: readonly ListItem[];
  /** `pre` or a heading. */
  block?: string;
  /** The mail program says that the headers of an earlier mail begin here. */
  startsHeaders?: boolean;
}

export function plainLines(text: string): Line[] {
  return printable(text)
    .split(/\r\n?|\n/)
    .map((line) => ({ text: line.trimEnd() }));
}

/** Without empty lines at either end, and with at most two in a row. */
export function joinLines(lines: Line[]): string {
  const text = lines.map((line) => line.text).join("\n");
  return text
    .replace(/\n{4,}/g, "\n\n\n")
    .replace(/^\n+/, "")
    .trimEnd();
}
