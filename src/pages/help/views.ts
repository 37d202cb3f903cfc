import type { ArticleRow, SummaryRow } from "../../core/articles/find";
import { articleUrl, htmlAt } from "../../core/articles/find";
import type { FoundArticle } from "../../protocol/articles";
import { baseLanguage } from "../../protocol/languages";
import { Html, html } from "../html";
import type { HelpSite } from "./page";
import { serveHelpPage } from "./page";

type Listed = Pick<FoundArticle, "title" | "url"> & { snippet?: string };

export function indexPage(help: HelpSite, published: SummaryRow[]): Response {
  const { t, url, siteUrl, locale } = help;
  const locales = [...new Set(published.map((each) => each.locale))].sort();
  const nameOf = (tag: string): string =>
    new Intl.DisplayNames([baseLanguage(tag)], { type: "language" }).of(baseLanguage(tag)) ?? tag;
  const languages = locales.map(
    (tag) => html`<a href="${url}?lang=${tag}" lang="${tag}">${nameOf(tag)}${tag.replace(/^[a-z]+-?/, " ")}</a>`,
  );
  const collections = Map.groupBy(
    published.filter((each) => each.locale === locale),
    (each) => each.collection,
  );
  const sections = [...collections].map(
    ([name, rows]) =>
      html`${name && html`<h2 dir="auto">${name}</h2>`}${listOf(rows.map((row) => ({ title: row.title, url: articleUrl(siteUrl, row) })))}`,
  );
  const title = t("How can we help?");
  const body = html`<h1>${title}</h1>${locales.length > 1 && html`<nav aria-label="${t("Language")}">${languages}</nav>`}${sections}`;
  return serveHelpPage(help, { title, body, canonical: locales.length > 1 ? `${url}?lang=${locale}` : url });
}

export function resultsPage(help: HelpSite, question: string, found: FoundArticle[]): Response {
  const { t } = help;
  const title = found.length > 0 ? t("These may help") : t("No article was found");
  const body = html`<h1>${title}</h1>${found.length > 0 ? listOf(found) : html`<p>${t("Try other words, or ask us in the chat.")}</p>`}`;
  return serveHelpPage(help, { title, body, question });
}

export function articlePage(help: HelpSite, row: ArticleRow, hasVoted: boolean): Response {
  const { t, siteUrl, locale } = help;
  const canonical = articleUrl(siteUrl, row);
  const date = new Date(row.updatedAt).toLocaleDateString(baseLanguage(locale), { dateStyle: "long", timeZone: "UTC" });
  const feedback = hasVoted
    ? html`<p class="feedback" id="feedback" role="status">${t("Thank you for telling us.")}</p>`
    : html`<form class="feedback" method="post" action="${canonical}"><span>${t("Did this help?")}</span>
<button name="helpful" value="yes">${t("Yes")}</button><button name="helpful" value="no">${t("No")}</button></form>`;
  const body = html`<nav><a href="${help.url}?lang=${locale}">${t("All articles")}</a>${row.collection && html`<bdi>${row.collection}</bdi>`}</nav>
<article><h1>${row.title}</h1>${new Html(htmlAt(siteUrl, row))}<p><small>${t("Updated on {date}", { date })}</small></p></article>${feedback}`;
  return serveHelpPage(help, { title: row.title, body, canonical, description: row.text.slice(0, 160).toWellFormed() });
}

export function missingPage(help: HelpSite): Response {
  const { t } = help;
  const title = t("There is no such article");
  return serveHelpPage(help, {
    title,
    status: 404,
    body: html`<h1>${title}</h1><p><a href="${help.url}">${t("All articles")}</a></p>`,
  });
}

export function sitemap({ siteUrl, url }: HelpSite, published: SummaryRow[]): Response {
  const entries = published.map(
    (row) => html`<url><loc>${articleUrl(siteUrl, row)}</loc><lastmod>${row.updatedAt}</lastmod></url>\n`,
  );
  const { source } = html`<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<url><loc>${url}</loc></url>
${entries}</urlset>
`;
  return new Response(source, {
    headers: { "Content-Type": "application/xml;charset=utf-8", "Cache-Control": "no-cache" },
  });
}

function listOf(rows: Listed[]): Html {
  const items = rows.map(
    ({ title, url, snippet }) =>
      html`<li><a href="${url}" dir="auto">${title}${snippet && html`<small>${snippet}</small>`}</a></li>`,
  );
  return html`<ul class="articles">${items}</ul>`;
}
