import { findLinks } from "../../../protocol/find-links";
import type { MessageContent } from "../../../protocol/messages";
import { el } from "./dom";

interface HtmlPolicy {
  createHTML(html: string): string;
}

let policy: HtmlPolicy | undefined;

/** For pages that require Trusted Types. The server has sanitized the HTML. */
function trusted(html: string): string {
  const plain: HtmlPolicy = { createHTML: (same) => same };
  const { trustedTypes } = window as { trustedTypes?: { createPolicy(name: string, rules: HtmlPolicy): HtmlPolicy } };
  policy ??= trustedTypes?.createPolicy("porch", plain) ?? plain;
  return policy.createHTML(html);
}

export function messageText(message: Pick<MessageContent, "content"> & Partial<MessageContent>): HTMLElement {
  const node =
    (message.contentHtml && richText(message.contentHtml)) || plainText(message.contentText ?? message.content);
  // Leaving the page would take the visitor away from the chat.
  for (const link of node.querySelectorAll("a")) Object.assign(link, { target: "_blank", rel: "noopener noreferrer" });
  return node;
}

/** Nothing where the page's policy forbids HTML altogether. */
function richText(html: string): HTMLElement | undefined {
  try {
    const node = el("div", "rich", { innerHTML: trusted(html) });
    for (const block of node.children) block.setAttribute("dir", "auto");
    return node;
  } catch {
    return undefined;
  }
}

function plainText(content: string): HTMLElement {
  const node = el("div", "plain", { dir: "auto" });
  let end = 0;
  for (const { index, text, url } of findLinks(content)) {
    node.append(content.slice(end, index), el("a", "", { href: url }, text));
    end = index + text.length;
  }
  node.append(content.slice(end));
  return node;
}
