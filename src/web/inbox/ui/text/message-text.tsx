import { memo, type ReactNode } from "react";
import { findLinks } from "../../../../protocol/find-links";
import "./message-text.css";

/** Shows a message's `contentHtml`. Nothing else may be passed: only that has been through the server's sanitizer. */
export const RichText = memo(function RichText({ html }: { html: string }): ReactNode {
  return (
    <div
      ref={prepareLinks}
      key={html}
      className="message-text rich-text"
      dir="auto"
      // biome-ignore lint/security/noDangerouslySetInnerHtml: sanitized when the message was written
      dangerouslySetInnerHTML={{ __html: html }}
    />
  );
});

/** A link must not replace the inbox, and a visitor's link shows where it really leads. */
function prepareLinks(element: HTMLElement | null): void {
  for (const link of element?.querySelectorAll<HTMLAnchorElement>("a[href]") ?? []) {
    Object.assign(link, { target: "_blank", title: link.href }).relList.add("noopener", "noreferrer");
  }
}

/** Shows text exactly as it was written, with its addresses as links. */
export const PlainText = memo(function PlainText({ text }: { text: string }): ReactNode {
  const parts: ReactNode[] = [];
  let end = 0;
  for (const link of findLinks(text)) {
    parts.push(
      text.slice(end, link.index),
      <a key={link.index} href={link.url} target="_blank" rel="noopener noreferrer">
        {link.text}
      </a>,
    );
    end = link.index + link.text.length;
  }
  return (
    <div className="message-text" dir="auto">
      {parts}
      {text.slice(end)}
    </div>
  );
});

export function MessageText({ message }: { message: { content: string; contentHtml?: string | null } }): ReactNode {
  return message.contentHtml ? <RichText html={message.contentHtml} /> : <PlainText text={message.content} />;
}
