import { readHistory } from "../../core/messages/history";
import type { ConversationWithVisitor } from "../../core/notifications/email/conversation";
import { LINK_LIFETIME_DAYS } from "../../core/notifications/email/links";
import { findRating } from "../../core/ratings/ratings";
import type { Translate } from "../../i18n/translator";
import { captionFor, fileNameOf } from "../../protocol/files";
import type { Message, MessageFile } from "../../protocol/messages";
import { Html, html } from "../html";
import { forms } from "./forms";
import type { PageCall } from "./page";
import { serveNotice, servePage, translatorOf } from "./page";

const PAGE_SIZE = 100;

/** The page's script fetches this same page to keep itself current. */
export function serveConversation(
  call: PageCall,
  { conversation, visitor, applicationName }: ConversationWithVisitor,
  { token, before }: { token: string; before: string | undefined },
): Response {
  const { core, site } = call;
  const t = translatorOf(call);
  const statuses = { pending: t("Waiting for the team"), active: t("Open"), closed: t("Resolved"), team: "" };
  const url = `${site.basePath}/continue/${token}`;
  const found = readHistory(core, visitor, conversation.id, { order: "desc", limit: PAGE_SIZE + 1, offset: 0, before });
  const messages = found.messages.slice(0, PAGE_SIZE).reverse();
  const hasEarlier = found.cutShort || found.messages.length > PAGE_SIZE;
  const earlier = hasEarlier && html`<a href="${url}?before=${messages[0]?.id}">${t("Earlier messages")}</a>`;
  const footer = before
    ? html`<a href="${url}">${t("Back to the latest messages")}</a>`
    : forms(t, url, conversation.status === "closed", findRating(core, visitor, conversation.id));

  return servePage(call, {
    title: t("Your conversation with {applicationName}", { applicationName }),
    body: html`<main class="conversation">
<header>
<h1 dir="auto">${applicationName}</h1>
<p id="status" role="status" data-status="${conversation.status}">${statuses[conversation.status]}</p>
</header>
<div class="scroller" tabindex="0" role="region" aria-label="${t("Conversation")}"><div>
${conversation.subject && html`<p class="subject" dir="auto">${conversation.subject}</p>`}
<p id="earlier">${earlier}</p>
<div id="messages" role="log" aria-label="${t("Messages")}">${messages.map((message) => bubble(t, message, url))}</div>
</div></div>
<footer>${footer}</footer>
</main>`,
  });
}

export function serveExpired(call: PageCall): Response {
  const t = translatorOf(call);
  return serveNotice(call, {
    status: 404,
    title: t("This link has expired"),
    body: html`<p>${t("A link to a conversation works for {days} days. Look for a newer email, or open the chat on the site where you wrote.", { days: LINK_LIFETIME_DAYS })}</p>`,
  });
}

function bubble(t: Translate, message: Message, url: string): Html {
  const { id, senderRole, senderName, content, contentHtml, documents, createdAt, editedAt } = message;
  const text =
    contentHtml === null
      ? content !== captionFor(documents) && html`<p class="plain" dir="auto">${content}</p>`
      : html`<div class="rich-text" dir="auto">${new Html(contentHtml)}</div>`;
  const inside = html`<p class="byline"><bdi>${senderRole === "visitor" ? t("You") : senderName}</bdi>
<time datetime="${createdAt}">${createdAt.slice(0, 16).replace("T", " ")} UTC</time>${editedAt && html`<span>${t("edited")}</span>`}</p>
<div class="bubble">${text}${documents.map((document) => attachment(t, document, url))}</div>`;
  const version = Bun.hash(inside.source).toString(36);
  return html`<article id="${id}" data-from="${senderRole}" data-version="${version}">${inside}</article>`;
}

function attachment(t: Translate, document: MessageFile, url: string): Html {
  const name = html`<bdi>${fileNameOf(document)}</bdi>`;
  return document.uploadStatus === "uploaded"
    ? html`<a class="file" href="${url}/documents/${document.id}" download>${name}</a>`
    : html`<span class="file">${name} ${t("(not uploaded yet)")}</span>`;
}
