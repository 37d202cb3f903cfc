export interface FoundLink {
  index: number;
  text: string;
  url: string;
}

/** A character of Thai, Lao, Burmese, Khmer, Chinese, Japanese or Korean, where words touch an address with no space. */
export const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\ud7ff\uff00-\uffef\u{20000}-\u{3ffff}]/u;

const LETTER = `(?:(?!${UNSPACED.source})[\\p{L}\\p{M}\\p{N}])`;
const LABEL = `(?:${LETTER}|-){1,63}`;
// It ends at a space, a quote, an emoji, an invisible mark, or the punctuation of scripts that put no space after it.
const WEB =
  /(?:https?:\/\/|(?<![\w.@-])www\.)[^\s<>"`“”‘«»…、。，！？；：（）〈-】،؟।\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\p{ExtPict}]{1,8192}/u;
const EMAIL = `(?<!${LETTER}|_)(?:${LETTER}|_)(?:${LETTER}|[_.+%&'’-]){0,63}@(?:${LABEL}\\.){1,8}(?=\\p{L}{2})${LABEL}`;
// A part of the address that began in ASCII turns into such a script (but for dates), or a Japanese particle follows.
const PROSE = new RegExp(
  `(?<=[/.?=&#])([\\w%~+:,@!()-]*[a-zA-Z\\d)])(?![年月日])${UNSPACED.source}|を|(?<=/)(?:から|まで|です|にて|でご|[にへ][アご])`,
  "u",
);
const openers: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

/** The web and email addresses in a text, without the words and punctuation of the sentence around them. */
export function findLinks(text: string): FoundLink[] {
  const candidates = new RegExp(`(${WEB.source})|${EMAIL}`, "giu");
  const links: FoundLink[] = [];
  for (let found = candidates.exec(text); found; found = candidates.exec(text)) {
    const [candidate, web] = found;
    const address = web ? trimPunctuation(trimProse(web)) : candidate.replace(/-+$/, "");
    const url = web ? address.replace(/^(?=www)/i, "https://") : mailto(address);
    if (!URL.canParse(url) || address.length <= 4) continue;
    links.push({ index: found.index, text: address, url });
    // The words that were cut off may hold the next address.
    candidates.lastIndex = found.index + address.length;
  }
  return links;
}

/** Phones turn a typed apostrophe into a curly one. */
function mailto(address: string): string {
  return `mailto:${address.replaceAll("’", "'").replace(/[%&]/g, encodeURIComponent)}`;
}

function trimProse(address: string): string {
  const prose = PROSE.exec(address);
  return prose ? address.slice(0, prose.index + (prose[1]?.length ?? 0)) : address;
}

function trimPunctuation(address: string): string {
  const unmatched = new Map(
    Object.entries(openers).map(([close, open]) => [close, address.split(close).length - address.split(open).length]),
  );
  let end = address.length;
  for (; end > 0; end--) {
    const last = address.charAt(end - 1);
    const surplus = unmatched.get(last) ?? 0;
    if (surplus > 0) unmatched.set(last, surplus - 1);
    else if (!".,;:!?'’*".includes(last)) break;
  }
  return address.slice(0, end);
}
