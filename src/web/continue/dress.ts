import { findLinks } from "../inbox/ui/find-links";

const localTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Adds to a message what the server left out: the reader's own time, and links in plain text. */
export function dress(message: Element): Element {
  const time = message.querySelector("time");
  if (time) time.textContent = localTime.format(new Date(time.dateTime));

  const text = message.querySelector(".plain")?.firstChild;
  if (!(text instanceof Text)) return message;
  for (const link of findLinks(text.data).reverse()) {
    const linked = text.splitText(link.index);
    linked.splitText(link.text.length);
    const anchor = document.createElement("a");
    linked.replaceWith(Object.assign(anchor, { href: link.url, target: "_blank", rel: "noopener noreferrer" }));
    anchor.append(linked);
  }
  return message;
}
