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

/** The marker that a browser shows for an item of `<ol type="…">`. */
export function listMarker(number: number, type = "1"): string {
  const numeral = /^[ai]$/i.test(type) && number > 0 && number < 4000 ? (/a/i.test(type) ? letters : roman) : String;
  return `${type === type.toLowerCase() ? numeral(number) : numeral(number).toUpperCase()}.`;
}

function letters(number: number): string {
  return number === 0 ? "" : letters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };

function roman(number: number): string {
  const [numeral, value] = Object.entries(ROMAN).find(([, each]) => each <= number) ?? [];
  return value ? numeral + roman(number - value) : "";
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
