/** The first `limit` code points. */
export function cut(text: string, limit: number): string {
  if (text.length <= limit) return text;
  let end = 0;
  for (let count = 0; count < limit && end < text.length; count++) end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

/** Without control characters other than tabs and line ends, byte-order marks, or the sign for an embedded object. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[^\P{Cc}\t\r\n]|[\ufeff\ufffc]/gu, "");
}

/** Safe to put in a header again. */
export function oneLine(text: string, limit: number): string {
  return cut(printable(text).replace(/\s+/g, " ").trim(), limit).trimEnd();
}
