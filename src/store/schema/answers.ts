import { sql } from "drizzle-orm";
import { blob, index, integer, primaryKey, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { applications, organizations } from "./accounts";
import { messages } from "./messages";

const applicationId = () =>
  text()
    .notNull()
    .references(() => applications.id);

export const articles = sqliteTable(
  "articles",
  {
    id: text().primaryKey(),
    applicationId: applicationId(),
    status: text({ enum: ["draft", "published"] }).notNull(),
    title: text().notNull(),
    collection: text(),
    locale: text().notNull(),
    /** Rises with each edit, by which the search index and the embeddings know that they are out of date. */
    revision: integer().notNull().default(1),
    /** Where it was imported from, so that importing again updates it. */
    source: text(),
    helpful: integer().notNull().default(0),
    unhelpful: integer().notNull().default(0),
    createdAt: text().notNull(),
    updatedAt: text().notNull(),
    text: text().notNull(),
    html: text().notNull(),
    content: text().notNull(),
  },
  (table) => [
    index("articles_by_application").on(table.applicationId, table.status),
    uniqueIndex("articles_by_source").on(table.applicationId, table.source).where(sql`source is not null`),
  ],
);

const articleId = () =>
  text()
    .notNull()
    .references(() => articles.id, { onDelete: "cascade" });

/** A trigger deletes a picture once the last article has let go of it. */
export const articlePictures = sqliteTable(
  "article_pictures",
  { articleId: articleId(), pictureId: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.articleId, table.pictureId] }),
    index("article_pictures_by_picture").on(table.pictureId),
  ],
);

export const articleEmbeddings = sqliteTable("article_embeddings", {
  articleId: articleId().primaryKey(),
  model: text().notNull(),
  revision: integer().notNull(),
  /** 32-bit floats, scaled to a length of one. */
  vector: blob({ mode: "buffer" }).notNull(),
});

/** Outside programs. An application has at most one. */
export const bots = sqliteTable("bots", {
  id: text().primaryKey(),
  organizationId: text()
    .notNull()
    .references(() => organizations.id),
  applicationId: applicationId().unique(),
  name: text().notNull(),
  url: text().notNull(),
  secret: text().notNull(),
  tokenHash: text().notNull(),
  /** The last change before it was added. */
  sinceSeq: integer().notNull(),
  createdAt: text().notNull(),
});

/** The words stay in the message, so that deleting or erasing it takes them along. */
export const unansweredQuestions = sqliteTable("unanswered_questions", {
  messageSeq: integer()
    .primaryKey()
    .references(() => messages.seq, { onDelete: "cascade" }),
});
