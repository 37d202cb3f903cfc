import type { SQL } from "drizzle-orm";
import { and, eq, getTableColumns, sql } from "drizzle-orm";
import type { Article, ArticleSummary } from "../../protocol/articles";
import { prepared } from "../../store/database";
import { articles } from "../../store/schema/answers";
import type { Staff } from "../actor";
import { findApplication } from "../applications/find";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { foldedWordsOf } from "../words";

export type ArticleRow = typeof articles.$inferSelect;

const { text, html, content, ...summaryColumns } = getTableColumns(articles);
export type SummaryRow = Pick<ArticleRow, keyof typeof summaryColumns>;

const byId = prepared((db) =>
  db
    .select()
    .from(articles)
    .where(eq(articles.id, sql.placeholder("id"))),
);

export function findArticle(core: Core, staff: Staff, id: string): ArticleRow {
  const row = byId(core.db).get({ id });
  if (row && core.directory.application(row.applicationId)?.organizationId === staff.organizationId) return row;
  throw articleNotFound(id);
}

/** Whatever a visitor or a model is shown comes through here or `listPublished`, so it is never a draft. */
export function loadPublished(core: Core, applicationId: string, id: string): ArticleRow | undefined {
  const row = byId(core.db).get({ id });
  return row?.applicationId === applicationId && row.status === "published" ? row : undefined;
}

export function articleNotFound(id: string): Refusal {
  return new Refusal("not_found", `Article ${id} was not found.`);
}

export function listArticles(core: Core, staff: Staff, applicationId: string): SummaryRow[] {
  return summariesWhere(core, eq(articles.applicationId, findApplication(core, staff, applicationId).id));
}

export function listPublished(core: Core, applicationId: string): SummaryRow[] {
  return core.directory.kept(`article list ${applicationId}`, () => summariesWhere(core, isPublishedIn(applicationId)));
}

export function isPublishedIn(applicationId: string): SQL | undefined {
  return and(eq(articles.applicationId, applicationId), eq(articles.status, "published"));
}

/** `stamp` differs whenever the published articles do. */
export function publishedOf(core: Core, applicationId: string): { count: number; stamp: string } {
  return core.directory.kept(`articles ${applicationId}`, () => {
    const all = listPublished(core, applicationId);
    return { count: all.length, stamp: String(Bun.hash(all.map(({ id, revision }) => id + revision).join())) };
  });
}

/** Only the id counts, so a link outlives a change of title. */
export function articleUrl(
  siteUrl: string,
  { applicationId, id, title }: Pick<ArticleRow, "applicationId" | "id" | "title">,
): string {
  const words = foldedWordsOf(title).filter((word) => /^[a-z\d]+$/.test(word));
  return `${siteUrl}/help/${applicationId}/${[...words.slice(0, 8), id].join("-")}`;
}

/** Its HTML, with the addresses within Porch written in full. */
export function htmlAt(siteUrl: string, row: ArticleRow): string {
  return row.html.replace(/(<(?:a href|img src)=")\.\//g, (_, start) => `${start}${Bun.escapeHTML(siteUrl)}/`);
}

export function presentSummary(siteUrl: string, row: SummaryRow): ArticleSummary {
  const { id, applicationId, title, status, collection, locale, helpful, unhelpful, createdAt, updatedAt } = row;
  const url = status === "published" ? articleUrl(siteUrl, row) : null;
  return { id, applicationId, title, status, collection, locale, url, helpful, unhelpful, createdAt, updatedAt };
}

export function presentArticle(siteUrl: string, row: ArticleRow): Article {
  return { ...presentSummary(siteUrl, row), content: row.content, html: htmlAt(siteUrl, row) };
}

function summariesWhere(core: Core, condition: SQL | undefined): SummaryRow[] {
  return core.db
    .select(summaryColumns)
    .from(articles)
    .where(condition)
    .orderBy(articles.collection, articles.title)
    .all();
}
