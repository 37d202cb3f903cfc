/** A string is text, whatever it looks like. A date or time that Porch wrote is left for the spreadsheet to read. */
export type Cell = string | number | null | { date: string };

export type Separator = "comma" | "semicolon";

/** Without it Excel reads the file in the system's legacy code page. */
export const BYTE_ORDER_MARK = "\uFEFF";
const FORMULA = /^[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;
const CONSTANT = /^\s*(true|false|#[a-z/0]+[!?]?)\s*$/i;
/** The letters that may appear in a number, date or time: 1e5, 3 pm, SEPT2, 2026-01-01T09:00Z, 3月4日. */
const LETTERS_OF_VALUES =
  /jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t(ember)?)?|oct(ober)?|(nov|dec)(ember)?|[ap]m?|[etz年月日]/gi;

export function writeCsv(rows: Cell[][], separator: Separator): string {
  const [between, decimalMark] = separator === "comma" ? [",", "."] : [";", ","];
  const write = (cell: Cell): string => {
    if (cell === null) return "";
    if (typeof cell === "number") return String(cell).replace(".", decimalMark);
    if (typeof cell !== "string") return cell.date;
    return `"${wouldBeInterpreted(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
  };
  return rows.map((row) => `${row.map(write).join(between)}\r\n`).join("");
}

/** Takes off the apostrophe that `writeCsv` may have put before a text. */
export function withoutGuard(cell: string): string {
  return cell.startsWith("'") && wouldBeInterpreted(cell.slice(1)) ? cell.slice(1) : cell;
}

/** Quotes do not stop a spreadsheet from running `=1+1` or turning `007` into 7. A leading apostrophe does. */
function wouldBeInterpreted(text: string): boolean {
  if (FORMULA.test(text) || CONSTANT.test(text)) return true;
  return /\p{Nd}/u.test(text) && !/\p{L}/u.test(text.replace(LETTERS_OF_VALUES, ""));
}
