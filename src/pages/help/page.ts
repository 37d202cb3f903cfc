import type { Application } from "../../core/applications/directory";
import type { Translate } from "../../i18n/translator";
import { MAX_QUESTION_LENGTH } from "../../protocol/articles";
import { inkOn } from "../../protocol/ink";
import { directionOf } from "../../protocol/languages";
import { Html, html } from "../html";
import { securityHeaders } from "../security-headers";
import styles from "./help.css" with { type: "text" };

export interface HelpSite {
  application: Application;
  color: string;
  /** Its own address, without a final slash. */
  url: string;
  siteUrl: string;
  locale: string;
  t: Translate;
}

interface HelpPage {
  title: string;
  body: Html;
  description?: string;
  /** Without one, search engines are asked to pass it over. */
  canonical?: string;
  question?: string;
  status?: number;
}

/** The staff's cookie is on this origin, so beside the sanitizer, the policy allows no script of any kind. */
export function serveHelpPage(
  help: HelpSite,
  { title, body, description, canonical, question, status = 200 }: HelpPage,
): Response {
  const { application, color, url, siteUrl, locale, t } = help;
  const css = `${styles}:root{--accent:${color};--on-accent:${inkOn(color)}}`;
  const logo = application.logoId && `${siteUrl}/api/v1/pictures/${application.logoId}`;
  const { source } = html`<!doctype html>
<html lang="${locale}" dir="${directionOf(locale)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${application.name}</title>
${description && html`<meta name="description" content="${description}">`}
${canonical ? html`<link rel="canonical" href="${canonical}">` : html`<meta name="robots" content="noindex">`}
<link rel="icon" href="${logo || `${siteUrl}/favicon.svg`}">
<style>${new Html(css)}</style>
</head>
<body>
<header><div>
<a class="brand" href="${url}?lang=${locale}">${logo && html`<img src="${logo}" alt="">`}<bdi>${application.name}</bdi></a>
<form role="search" action="${url}">
<input type="hidden" name="lang" value="${locale}">
<input type="search" name="q" dir="auto" value="${question}" maxlength="${MAX_QUESTION_LENGTH}" placeholder="${t("Ask a question")}" aria-label="${t("Ask a question")}">
<button>${t("Search")}</button>
</form>
</div></header>
<main>${body}</main>
</body>
</html>
`;
  const { origin } = new URL(siteUrl);
  const policy = `default-src 'none'; style-src 'sha256-${Bun.SHA256.hash(css, "base64")}'; img-src 'self' ${origin} https:; form-action 'self' ${origin}; base-uri 'none'; frame-ancestors 'none'`;
  const headers = {
    ...securityHeaders,
    "Content-Security-Policy": policy,
    "Content-Type": "text/html;charset=utf-8",
    "Cache-Control": "no-cache",
    Vary: "Accept-Language",
  };
  return new Response(source, { status, headers });
}
