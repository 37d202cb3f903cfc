import { and, count, eq, notInArray, sql } from "drizzle-orm";
import type { ArticleEdit, NewArticle } from "../../protocol/articles";
import { MAX_ARTICLE_LENGTH } from "../../protocol/articles";
import type { RenderedArticle } from "../../rich-text/article";
import { richText } from "../../rich-text/background";
import { RichTextError } from "../../rich-text/error";
import { articlePictures, articles } from "../../store/schema/answers";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { findApplication } from "../applications/find";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { insertPicture } from "../pictures/pictures";
import type { RateLimit } from "../rate-limits/limiter";
import { invalid, Refusal } from "../refusal";
import { findArticle } from "./find";

const MAX_ARTICLES = 20_000;
/** For one address and one article. Beyond it a vote is thanked for, and not counted. */
const VOTES: RateLimit = { of: "votes", burst: 1, perMinute: 1 / 1440 };

export interface Origin {
  id: string;
  source: string;
  /** See `articleFromMarkdown`. */
  addresses?: Record<string, string>;
}

/** Any staff member may write articles. */
export async function createArticle(
  core: Core,
  staff: Staff,
  applicationId: string,
  input: NewArticle,
  origin?: Origin,
): Promise<string> {
  findApplication(core, staff, applicationId);
  const body = await render(input.content === undefined ? { markdown: "", ...input } : input, origin?.addresses);
  const { title, status = "draft", collection, locale = "en" } = input;
  const id = origin?.id ?? crypto.randomUUID();
  return core.writer.commit((tx) => {
    const known = core.db.select({ n: count() }).from(articles).where(eq(articles.applicationId, applicationId)).get();
    if ((known?.n ?? 0) >= MAX_ARTICLES)
      throw new Refusal("unprocessable", `An application can have at most ${MAX_ARTICLES} articles.`);
    const createdAt = timestamp(core.clock);
    const fields = { id, applicationId, title, status, collection, locale, source: origin?.source, createdAt };
    tx.db
      .insert(articles)
      .values({ ...fields, ...body, updatedAt: createdAt })
      .run();
    saved(core, tx, id, body);
    return id;
  });
}

export async function editArticle(
  core: Core,
  staff: Staff,
  id: string,
  edit: ArticleEdit,
  addresses?: Origin["addresses"],
): Promise<void> {
  findArticle(core, staff, id);
  const body = edit.markdown === undefined && edit.content === undefined ? undefined : await render(edit, addresses);
  const { title, status, collection, locale } = edit;
  return core.writer.commit((tx) => {
    const revision = findArticle(core, staff, id).revision + 1;
    const fields = { title, status, collection, locale, ...body, revision, updatedAt: timestamp(core.clock) };
    tx.db.update(articles).set(fields).where(eq(articles.id, id)).run();
    saved(core, tx, id, body);
  });
}

export function deleteArticle(core: Core, staff: Staff, id: string): Promise<void> {
  return core.writer.commit((tx) => {
    tx.db
      .delete(articles)
      .where(eq(articles.id, findArticle(core, staff, id).id))
      .run();
    core.directory.refreshAfter(tx);
  });
}

/** Answers with the address for an article to show it by. */
export async function addArticlePicture(core: Core, bytes: Uint8Array): Promise<string> {
  return `./api/v1/pictures/${await core.writer.commit((tx) => insertPicture(core, tx, bytes, true))}`;
}

export async function voteOnArticle(core: Core, id: string, isHelpful: boolean, address: string): Promise<void> {
  try {
    core.limiter.spend(VOTES, `${address} ${id}`);
  } catch {
    return;
  }
  const tally = isHelpful ? { helpful: sql`${articles.helpful} + 1` } : { unhelpful: sql`${articles.unhelpful} + 1` };
  await core.writer.commit((tx) => tx.db.update(articles).set(tally).where(eq(articles.id, id)).run());
}

async function render(
  { markdown, content = "" }: ArticleEdit,
  addresses?: Origin["addresses"],
): Promise<RenderedArticle> {
  const field = markdown === undefined ? "content" : "markdown";
  const rendering =
    markdown === undefined
      ? richText.call("articleFromLexical", content)
      : richText.call("articleFromMarkdown", markdown, addresses);
  const body = await rendering.catch((error) => {
    throw error instanceof RichTextError ? invalid(field, `was refused. ${error.message}`) : error;
  });
  if (body.text.length > MAX_ARTICLE_LENGTH) throw invalid(field, `must be at most ${MAX_ARTICLE_LENGTH} characters`);
  return body;
}

function saved(core: Core, tx: Transaction, articleId: string, body: RenderedArticle | undefined): void {
  core.directory.refreshAfter(tx);
  if (!body) return;
  core.disk.claim("staff", body.content.length + 2 * body.html.length);
  const shown = [...body.html.matchAll(/<img src="\.\/api\/v1\/pictures\/([^"]+)"/g)].map(([, id = ""]) => id);
  for (const pictureId of shown)
    tx.db.insert(articlePictures).values({ articleId, pictureId }).onConflictDoNothing().run();
  tx.db
    .delete(articlePictures)
    .where(and(eq(articlePictures.articleId, articleId), notInArray(articlePictures.pictureId, shown)))
    .run();
}
