import type { ReactNode } from "react";
import { useMemo } from "react";
import { isPreviewable } from "../../../protocol/files";
import type { MailDetails } from "../../../protocol/mail";
import type { Message, MessageFile } from "../../../protocol/messages";
import { apiUrl } from "../api";
import { t } from "../i18n";
import { PlainText, RichText } from "../ui";
import "./email.css";

/** A mail that has arrived: its new text, and its quote behind a button. */
export function EmailText({ message, email }: { message: Message; email: MailDetails }): ReactNode {
  const { conversationId, documents, content } = message;
  const html = useMemo(
    () => email.html && withImages(email.html, conversationId, documents),
    [email.html, conversationId, documents],
  );
  return (
    <>
      {html ? <RichText html={html} /> : <PlainText text={content} />}
      {email.quotedText && (
        <details className="email-quote">
          <summary>{t("Quoted text")}</summary>
          <PlainText text={email.quotedText} />
        </details>
      )}
    </>
  );
}

/** The files that the text does not show in their place. */
export function attachedFiles({ documents, email }: Message): MessageFile[] {
  return documents.filter((file) => !(isPreviewable(file) && email?.html?.includes(`data-file="${file.id}"`)));
}

/** Only the mail's own files become images, so nothing is ever loaded from its sender's server. */
function withImages(html: string, conversationId: string, documents: MessageFile[]): string {
  return html.replace(/<span data-file="([\da-f-]+)">([^<"]*)<\/span>/g, (whole, id: string, description: string) => {
    const file = documents.find((each) => each.id === id);
    if (!file || !isPreviewable(file)) return whole;
    const url = apiUrl(`/conversations/${conversationId}/documents/${id}`);
    return `<a href="${url}"><img class="email-image" src="${url}" alt="${description}" loading="lazy"></a>`;
  });
}
