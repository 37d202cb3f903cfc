// How text says what a message has no markup for. The server and the composer share it, so that they agree.

export const CELL_SEPARATOR = " | ";
/** Between the lines of one cell, since its row is a single line. */
export const CELL_LINE_SEPARATOR = "; ";

export type Script = "super" | "sub";

const SCRIPTS = {
  super: { mark: "^", from: "0123456789+-−=()n ", to: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿ " },
  sub: { mark: "_", from: "0123456789+-−=()n ", to: "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₙ " },
};

/** Ordinal endings, signs and footnotes in brackets read the same on the line. */
const SAME_ON_THE_LINE = /^(?:st|nd|rd|th|er|re|ème|[™®©℠°ºª*†‡]*|\[[^\]]*\])$/;

/** `2` becomes `²`. What Unicode has no small form for is marked, as in `^k` and `_(max)`. */
export function inScript(text: string, script: Script): string {
  const { mark, from, to } = SCRIPTS[script];
  const core = text.trim();
  if (SAME_ON_THE_LINE.test(core)) return text;
  const characters = [...core];
  const small = characters.map((character) => to[from.indexOf(character)]);
  const marked = characters.length === 1 ? mark + core : `${mark}(${core})`;
  return text.replace(core, () => (small.includes(undefined) ? marked : small.join("")));
}

/** The script that a Lexical text node's `format` asks for. */
export function scriptOfFormat(format: number): Script | undefined {
  if (format & 64) return "super";
  return format & 32 ? "sub" : undefined;
}

/** The script that an HTML element asks for, by its tag or its `style`. */
export function scriptOfElement(tag: string, style: string): Script | undefined {
  const name = /vertical-align:\s*(super|sub)/i.exec(style)?.[1]?.toLowerCase() ?? tag;
  if (name === "sup" || name === "super") return "super";
  return name === "sub" ? "sub" : undefined;
}

export function checkBox(checked: boolean): string {
  return checked ? "☑ " : "☐ ";
}

/** Mail clients send emoji as images, and those need no brackets. */
export function imageText(description: string): string {
  const text = description.trim();
  return text === "" || /^\p{RGI_Emoji}$/v.test(text) ? text : `[${text}]`;
}

/** The text that an HTML element stands for by its attributes: an image's description, or a check box. */
export function meaningOf(tag: string, attributes: Record<string, string | undefined>): string {
  if (tag === "img") return imageText(attributes.alt ?? "");
  if (tag === "input" && /^(?:checkbox|radio)$/i.test(attributes.type ?? "")) return checkBox("checked" in attributes);
  const checked = tag === "li" ? (attributes["aria-checked"] ?? attributes["data-checked"]) : undefined;
  return checked === undefined ? "" : checkBox(checked === "true");
}

/** Where the custom nodes of Lexical editors keep their words: equations, mentions, polls, embeds and the like. */
const TEXT_FIELDS = "title question equation label mentionName name value emoji content code dateTime caption".split(
  " ",
);

/** The words of a custom node that has no `text`. */
export function textInFields(node: Record<string, unknown>): string {
  const options = Array.isArray(node.options) ? node.options.map((option) => option?.text ?? option) : [];
  const description = node.altText ?? node.alt;
  const words = [
    typeof description === "string" && imageText(description),
    ...new Set(TEXT_FIELDS.map((field) => node[field])),
    ...options,
  ].filter((word) => typeof word === "string" && word !== "");
  const text = words.join(CELL_LINE_SEPARATOR);
  if (text !== "") return typeof node.trigger === "string" ? node.trigger + text : text;
  return typeof node.url === "string" && /^https?:/i.test(node.url) && !node.children ? node.url : "";
}
