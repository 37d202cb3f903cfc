import type { Links } from "../../core/notifications/email/links";
import { hasOptedOut, setOptedOut } from "../../core/notifications/email/opt-outs";
import { anybody } from "../../http/access";
import { type Call, type Route, route } from "../../http/route";
import { html } from "./html";
import { serveNotice } from "./page";

/** Mail scanners open every link, so only a POST changes anything. It is also the one click of RFC 8058. */
export function unsubscribeRoutes(links: Links): Route[] {
  const step = (method: "GET" | "POST", path: `/unsubscribe/:token${"" | "/undo"}`, optedOut?: boolean): Route =>
    route({
      method,
      path,
      summary: "Stop or resume emails about replies",
      hidden: true,
      access: anybody,
      response: "text/html",
      async handle({ params: { token }, ...call }) {
        const optOut = links.readUnsubscribe(token);
        if (!optOut) return brokenLink(call);
        if (optedOut !== undefined) await setOptedOut(call.core, optOut, optedOut);
        const url = `${call.site.basePath}/unsubscribe/${token}`;
        return hasOptedOut(call.core, optOut) ? stopped(call, url) : sending(call, url, optedOut === false);
      },
    });
  return [
    step("GET", "/unsubscribe/:token"),
    step("POST", "/unsubscribe/:token", true),
    step("POST", "/unsubscribe/:token/undo", false),
  ];
}

function sending(call: Call, url: string, resumed: boolean): Response {
  return serveNotice(call, {
    title: resumed ? "Emails are back on" : "Stop these emails?",
    body: html`<p>This address gets an email when a chat reply goes unread. The chat itself works either way.</p>
<form method="post" action="${url}"><button class="primary">Stop these emails</button></form>`,
  });
}

function stopped(call: Call, url: string): Response {
  return serveNotice(call, {
    title: "Emails stopped",
    body: html`<p>This address will get no more emails about chat replies.</p>
<form method="post" action="${url}/undo"><button>Turn them back on</button></form>`,
  });
}

function brokenLink(call: Call): Response {
  return serveNotice(call, {
    status: 404,
    title: "This link does not work",
    body: html`<p>It may have been cut short. Open it again from the email.</p>`,
  });
}
