import { LINK_SCHEMES } from "./links";

/** Addresses within Porch are stored from its root, so that they outlive a move to another host or path. */
const OWN_PICTURE = /^\.\/api\/v1\/pictures\/[\da-f-]{36}$/;
const OWN_ARTICLE = /^\.\/help\/[\da-f-]{36}\/[\da-f-]{36}$/;
const OUTSIDE = new RegExp(`^(${LINK_SCHEMES.join("|")}):`, "i");
const TASK_BOX = /<input type="checkbox" class="task-list-item-checkbox" disabled( checked)?>(?:\n(<p>))?/g;

export function canShowPicture(address: string): boolean {
  return OWN_PICTURE.test(address) || /^https:\/\//i.test(address);
}

export function canLinkTo(address: string): boolean {
  return OUTSIDE.test(address) || OWN_ARTICLE.test(address);
}

/** What an import must find a new address for. */
export function addressesIn(markdown: string): { pictures: Set<string>; links: Set<string> } {
  const found = { pictures: new Set<string>(), links: new Set<string>() };
  new HTMLRewriter()
    .on("img[src]", { element: (image) => void found.pictures.add(addressOf(image, "src")) })
    .on("a[href]", { element: (link) => void found.links.add(addressOf(link, "href")) })
    .transform(parse(markdown));
  return found;
}

/** Not yet sanitized. A task's box becomes a character, and a picture that cannot be shown becomes its description. */
export function htmlOfMarkdown(markdown: string, addresses: Record<string, string>): string {
  const readdress = (element: HTMLRewriterTypes.Element, attribute: string): string => {
    const address = addressOf(element, attribute);
    const replacement = Object.hasOwn(addresses, address) && addresses[address];
    if (replacement) element.setAttribute(attribute, replacement);
    return replacement || address;
  };
  return new HTMLRewriter()
    .on("a[href]", { element: (link) => void readdress(link, "href") })
    .on("img", {
      element(image) {
        if (canShowPicture(readdress(image, "src"))) return;
        // An attribute comes with its entities as they were written, so only a bare bracket needs escaping.
        image.replace((image.getAttribute("alt") ?? "").replaceAll("<", "&lt;"), { html: true });
      },
    })
    .transform(parse(markdown))
    .replace(TASK_BOX, (_, isTicked, paragraph = "") => `${paragraph}${isTicked ? "☑" : "☐"} `);
}

function parse(markdown: string): string {
  return Bun.markdown.html(markdown.toWellFormed().replace(/^\ufeff/, ""), { autolinks: true });
}

function addressOf(element: HTMLRewriterTypes.Element, attribute: string): string {
  return (element.getAttribute(attribute) ?? "").replaceAll("&amp;", "&").replaceAll("&#x27;", "'");
}
