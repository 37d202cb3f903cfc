/** Whatever a reader could take for an address: with a scheme, an email address, or a bare name such as `shop.example/x`. */
const ADDRESS =
  /(?:[a-z][a-z+]{1,15}:\\?\/\/|mailto:|tel:|javascript:|data:)[^\s<>]{1,2000}|(?<![\p{L}\p{N}_@.-])(?:[\p{L}\p{N}._%+-]{1,64}@)?(?:(?:[\p{L}\p{N}-]{1,63}\.){1,8}[a-z]{2,24}|\d{1,3}(?:\.\d{1,3}){3})(?![a-z])(?:[/:?#][^\s<>]{0,2000})?/giu;
const TRAILING = /[.,;:!?'"’”)\]*。、]+$/;

/** The answer without any address that the sources do not have, letter for letter. */
export function withSourcedLinksOnly(markdown: string, sources: string[]): string {
  const known = new Set(sources.flatMap((source) => source.match(ADDRESS) ?? []).map(plain));
  return markdown
    .replace(/\p{Cf}/gu, (mark) => (mark === "\u200d" || mark === "\u200c" ? mark : ""))
    .replace(ADDRESS, (address) => (known.has(plain(address)) ? address : (TRAILING.exec(address)?.[0] ?? "")))
    .replace(/ ?\(\s*\)|\*{4}/g, "");
}

function plain(address: string): string {
  return address.replaceAll("\\", "").replace(TRAILING, "").replace(/\/$/, "");
}
