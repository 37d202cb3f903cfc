import { $isCodeNode } from "@lexical/code";
import { AutoLinkExtension, LinkExtension, type LinkMatcher } from "@lexical/link";
import { configExtension } from "lexical";
import { findLinks, UNSPACED } from "../../../protocol/find-links";

/** The schemes that the server keeps. */
export function isAllowedUrl(url: string): boolean {
  return /^(https?:\/\/|mailto:|tel:)\S+$/i.test(url) && URL.canParse(url);
}

/** Completes what a person types for an address: `shop.example/help`, `ada@shop.example`. */
export function completeUrl(typed: string): string {
  if (/^[a-z][a-z\d+-]*:(?!\d+(\/|$))|^tel:/i.test(typed)) return typed;
  return /^[^/@]+@[^/@]+$/.test(typed) ? `mailto:${typed}` : `https://${typed}`;
}

const matchAddress: LinkMatcher = (text) => {
  // An address after "](" is part of a Markdown link that is still being typed.
  const link = findLinks(text).find(({ index }) => !text.endsWith("](", index));
  return link ? { ...link, length: link.text.length } : null;
};

export const links = [
  configExtension(LinkExtension, { validateUrl: isAllowedUrl }),
  configExtension(AutoLinkExtension, {
    matchers: [matchAddress],
    excludeParents: [$isCodeNode],
    separatorRegex: new RegExp(`${/[\s.,;:!?()[\]<>"'“”‘’«»…،؟।]/.source}|${UNSPACED.source}`, "u"),
  }),
];
