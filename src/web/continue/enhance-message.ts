import { findLinks } from "../../protocol/find-links";

const localTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Adds to a message what the server left out: the reader's own time, and links in plain text. */
export function enhanceMessage(message: Element): Element {
  const time = message.querySelector("time");
  if (time) time.textContent = localTime.format(new Date(time.dateTime));

  const text = message.querySelector(".plain")?.firstChild;
  if (text instanceof Text) linkAddresses(text);
  // Leaving the page would lose what is being written.
  for (const link of message.querySelectorAll("a:not([download])")) {
    Object.assign(link, { target: "_blank", rel: "noopener noreferrer" });
  }
  return message;
}

function linkAddresses(text: Text): void {
  for (const link of findLinks(text.data).reverse()) {
    const linked = text.splitText(link.index);
    linked.splitText(link.text.length);
    const anchor = Object.assign(document.createElement("a"), { href: link.url });
    linked.replaceWith(anchor);
    anchor.append(linked);
  }
}
