export interface FoundLink {
  index: number;
  text: string;
  url: string;
}

// An address ends at a space, a quote, or the punctuation of scripts that put no space after it.
const candidates =
  /(?:https?:\/\/|(?<![\w.@-])www\.)[^\s<>"“”«»、。，！？；：（）「」،؟]+|(?<![\w.+-])[\w.+-]{1,64}@[a-z\d-]+(?:\.[a-z\d-]+)*\.[a-z]{2,}/giu;
const openers: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

/** The web and email addresses in a text, without the punctuation of the sentence around them. */
export function findLinks(text: string): FoundLink[] {
  return [...text.matchAll(candidates)].flatMap(({ 0: candidate, index }) => {
    const address = trimPunctuation(candidate);
    const scheme = /^https?:/i.test(candidate) ? "" : /^www\./i.test(candidate) ? "https://" : "mailto:";
    return URL.canParse(scheme + address) && address.length > 4
      ? [{ index, text: address, url: scheme + address }]
      : [];
  });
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
    else if (!".,;:!?'*".includes(last)) break;
  }
  return address.slice(0, end);
}
