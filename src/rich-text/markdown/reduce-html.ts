import { checkBox, imageText, inScript, scriptOfElement } from "../../protocol/written-out";
import { HIDDEN_TAGS, LAYOUT_TAGS, LINE_TAGS, LIST_TAGS, OTHER_TAGS } from "../html/tags";
import { addressAfter, type Part, textOf } from "./parts";

/** Reduces HTML tags, each of which is a part of its own. `<order number>` and `List<String>` are not HTML, and stay. */
export function reduceHtml(parts: Part[]): Part[] {
  const kept: Part[] = [];
  let link: { start: number; href?: string } | undefined;
  let hiddenFrom: number | undefined;
  let scriptFrom: number | undefined;
  let cells = 0;
  for (const part of parts) {
    const source = typeof part === "string" && part.endsWith(">") ? part : "";
    const [, closes, name = ""] = /^<(\/?)([a-z]\w*)[\s/>]/i.exec(source) ?? [];
    const tag = name.toLowerCase();
    const script = scriptOfElement(tag, "");
    if (tag === "tr") cells = 0;
    if (tag === "td" || tag === "th") {
      if (!closes && cells++ > 0) kept.push(CELL_DASH);
    } else if (tag === "br" || LINE_TAGS.has(tag) || LIST_TAGS.has(tag) || LAYOUT_TAGS.has(tag)) {
      if (tag === "br" || kept.at(-1) !== "\n") kept.push("\n");
    } else if (HIDDEN_TAGS.has(tag)) {
      if (closes) kept.splice(hiddenFrom ?? kept.length);
      hiddenFrom = closes ? undefined : kept.length;
    } else if (script) {
      if (closes && scriptFrom !== undefined) kept.push(inScript(textOf(kept.splice(scriptFrom)), script));
      scriptFrom = closes ? undefined : kept.length;
    } else if (tag === "a") {
      if (closes && link) kept.push(addressAfter(textOf(kept.slice(link.start)), link.href));
      link = closes ? undefined : { start: kept.length, href: attribute(source, "href") };
    } else if (OTHER_TAGS.has(tag)) kept.push(meaningOf(tag, source));
    else if (!source.startsWith("<!--")) kept.push(part);
  }
  return kept;
}

/** Between a row's cells. Bars could make the lines a table again. */
export const CELL_DASH = " — ";

function meaningOf(tag: string, source: string): string {
  if (["s", "del", "strike"].includes(tag)) return "~~";
  if (tag === "img") return imageText(attribute(source, "alt") ?? "");
  return attribute(source, "type") === "checkbox" ? checkBox(/\schecked/i.test(source)) : "";
}

function attribute(source: string, name: string): string | undefined {
  const [, ...values] = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(source) ?? [];
  return values.find((value) => value !== undefined);
}
