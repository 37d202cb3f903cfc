import { UNSPACED } from "../../protocol/find-links";

/** Whatever a reader could take for an address: with a scheme, an email address, or a bare name such as `shop.example/x`. */
const ADDRESS =
  /(?:[a-z][a-z+]{1,15}:\\?\/\/|mailto:|tel:|javascript:|data:)[^\s<>]{1,2000}|(?<![\p{L}\p{N}_@.-])(?:[\p{L}\p{N}._%+-]{1,64}@)?(?:(?:[\p{L}\p{N}-]{1,63}\.){1,8}[a-z]{2,24}|\d{1,3}(?:\.\d{1,3}){3})(?![a-z])(?:[/:?#][^\s<>]{0,2000})?/giu;
const TRAILING = /[.,;:!?'"’”)\]*。、]+$/;
/** None of these endings is a top-level domain. */
const FILE_NAME =
  /^(?!www\.)[\p{L}\p{N}.-]+\.(?:jpe?g|png|gif|webp|heic|svg|pdf|txt|csv|docx?|xlsx?|pptx?|json|xml|html|js|css|exe|log|mp[34]|eml)$/iu;
/** In scripts without spaces, one match can hold an address and the sentence around it. These are its other pieces. */
const SPACED_PIECE = new RegExp(`(?:(?!${UNSPACED.source}).)+`, "gu");
const WORD_OR_NUMBER = /^(?:[\p{L}\p{N}*]+|[\d.,%]+)$/u;

/** The answer without any address that the sources do not have, letter for letter. */
export function withSourcedLinksOnly(markdown: string, sources: string[]): string {
  const found = sources.flatMap((source) => source.match(ADDRESS) ?? []);
  const known = new Set([...found, ...found.flatMap((address) => address.match(SPACED_PIECE) ?? [])].map(plain));
  const isAllowed = (address: string): boolean => known.has(plain(address)) || FILE_NAME.test(address);
  const filterPiece = (piece: string): string => {
    // The spaces keep the words around it from becoming part of the link.
    if (piece.search(ADDRESS) === 0 && isAllowed(piece)) return ` ${piece} `;
    return WORD_OR_NUMBER.test(piece) && piece.search(ADDRESS) === -1 ? piece : "";
  };
  const filter = (address: string): string => {
    if (isAllowed(address)) return address;
    return UNSPACED.test(address) ? address.replace(SPACED_PIECE, filterPiece) : (TRAILING.exec(address)?.[0] ?? "");
  };
  return markdown
    .replace(/\p{Cf}/gu, (mark) => (mark === "\u200d" || mark === "\u200c" ? mark : ""))
    .replace(ADDRESS, filter)
    .replace(/ ?\(\s*\)|\*{4}/g, "");
}

function plain(address: string): string {
  return address.replaceAll("\\", "").replace(TRAILING, "").replace(/\/$/, "");
}
