import type { Call, Reply } from "../../http/call";
import { translatorFor } from "../../i18n/server";
import type { Translate } from "../../i18n/translator";
import { chooseLanguage, directionOf, type LanguageCode } from "../../protocol/languages";
import { type Html, html } from "../html";
import { securityHeaders } from "../security-headers";

export type PageCall = Call & { set: Reply };

interface Page {
  title: string;
  body: Html;
  status?: number;
}

function languageOf(request: Request): LanguageCode {
  return chooseLanguage(...(request.headers.get("accept-language") ?? "").split(",", 10));
}

/** In the language of the reader's browser. */
export function translatorOf({ request }: PageCall): Translate {
  return translatorFor(languageOf(request));
}

export function servePage({ site, request, set }: PageCall, { title, body, status = 200 }: Page): Response {
  const language = languageOf(request);
  const { source } = html`<!doctype html>
<html lang="${language}" dir="${directionOf(language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>${title}</title>
<link rel="icon" type="image/svg+xml" href="${site.basePath}/favicon.svg">
<link rel="stylesheet" href="${site.basePath}/continue.css">
<script type="module" src="${site.basePath}/continue.js"></script>
</head>
<body>${body}</body>
</html>
`;
  const headers = {
    ...securityHeaders,
    "Content-Type": "text/html;charset=utf-8",
    "Cache-Control": "no-store",
    ETag: `W/"${Bun.hash(source).toString(36)}"`,
  };
  const isUnchanged = status === 200 && request.headers.get("if-none-match") === headers.ETag;
  set.status = isUnchanged ? 304 : status;
  return new Response(isUnchanged ? null : source, { status: set.status, headers });
}

/** A page that only says something, and perhaps has a button. */
export function serveNotice(call: PageCall, { title, body, status }: Page): Response {
  return servePage(call, { title, status, body: html`<main class="notice"><h1>${title}</h1>${body}</main>` });
}
