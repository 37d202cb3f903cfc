const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Plain text as HTML: escaped, with each line break as `<br>`. */
export function plainToHtml(text: string): string {
  return text.replace(/[&<>"]|\r\n?|\n/g, (match) => ESCAPES[match] ?? "<br>");
}
