import { Parser } from "htmlparser2";

const LINE_BREAK = /<br\s*\/?>(?:\r?\n)?/gi;
const TAG = /<(?:\/?[a-z]|[!?])/i;

/** The decoded text of HTML that has no tags other than `<br>`; undefined for any other. */
export function bareText(html: string): string | undefined {
  const lines = html.replace(LINE_BREAK, "\n");
  if (TAG.test(lines)) return undefined;

  let text = "";
  const parser = new Parser({
    ontext(part) {
      text += part;
    },
  });
  parser.end(lines.replaceAll("<", "&lt;"));
  return text;
}
