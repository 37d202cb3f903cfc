import { hasOptedOut, setOptedOut } from "../../core/notifications/email/opt-outs";
import type { Parts } from "../../http/plugin";
import { atRoot } from "../../rest/plugin";
import { html } from "../html";
import { type PageCall, serveNotice, translatorOf } from "./page";

/** Mail scanners open every link, so only a POST changes anything. It is also the one click of RFC 8058. */
export const unsubscribeRoutes = atRoot()
  .get("/unsubscribe/:token", (call) => step(call, call.params.token), { anybody: true })
  .post("/unsubscribe/:token", (call) => step(call, call.params.token, true), { anybody: true })
  .post("/unsubscribe/:token/undo", (call) => step(call, call.params.token, false), { anybody: true });

async function step(call: PageCall & Parts, token: string, optedOut?: boolean): Promise<Response> {
  const optOut = call.notifications.email.links.readUnsubscribe(token);
  if (!optOut) return brokenLink(call);
  if (optedOut !== undefined) await setOptedOut(call.core, optOut, optedOut);
  const url = `${call.site.basePath}/unsubscribe/${token}`;
  return hasOptedOut(call.core, optOut) ? stopped(call, url) : sending(call, url, optedOut === false);
}

function sending(call: PageCall, url: string, resumed: boolean): Response {
  const t = translatorOf(call);
  return serveNotice(call, {
    title: resumed ? t("Emails are back on") : t("Stop these emails?"),
    body: html`<p>${t("This address gets an email when a chat reply goes unread. The chat itself works either way.")}</p>
<form method="post" action="${url}"><button class="primary">${t("Stop these emails")}</button></form>`,
  });
}

function stopped(call: PageCall, url: string): Response {
  const t = translatorOf(call);
  return serveNotice(call, {
    title: t("Emails stopped"),
    body: html`<p>${t("This address will get no more emails about chat replies.")}</p>
<form method="post" action="${url}/undo"><button>${t("Turn them back on")}</button></form>`,
  });
}

function brokenLink(call: PageCall): Response {
  const t = translatorOf(call);
  return serveNotice(call, {
    status: 404,
    title: t("This link does not work"),
    body: html`<p>${t("It may have been cut short. Open it again from the email.")}</p>`,
  });
}
