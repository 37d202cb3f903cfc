import * as z from "zod";
import { blankAsNull, id, text, timestamp } from "./fields";

export const MAX_ARTICLE_LENGTH = 100_000;
export const MAX_PICTURE_BYTES = 5 * 1024 * 1024;
export const MAX_ARCHIVE_BYTES = 50 * 1024 * 1024;
export const MAX_QUESTION_LENGTH = 500;

export const articleStatus = z.enum(["draft", "published"]);
export type ArticleStatus = z.infer<typeof articleStatus>;

const locale = z
  .string()
  .trim()
  .overwrite((tag) => tag.replaceAll("_", "-").replace(/^[a-z]+/i, (language) => language.toLowerCase()))
  .regex(/^[a-z]{2,3}(-[a-zA-Z\d]{2,8}){0,2}$/, "must be a language such as en or pt-BR");

export const articleEdit = z
  .object({
    title: text(200).optional(),
    markdown: z.string().max(MAX_ARTICLE_LENGTH).optional(),
    content: z
      .preprocess((value) => (typeof value === "object" && value !== null ? JSON.stringify(value) : value), z.string())
      .optional()
      .describe("A Lexical state as a JSON string, in place of `markdown`."),
    status: articleStatus.optional(),
    collection: blankAsNull(text(100)),
    locale: locale.optional(),
  })
  .refine(({ markdown, content }) => markdown === undefined || content === undefined, {
    path: ["content"],
    error: "cannot be given together with markdown",
  });
export type ArticleEdit = z.infer<typeof articleEdit>;

export const newArticle = articleEdit.safeExtend({ title: text(200) });
export type NewArticle = z.infer<typeof newArticle>;

export const articleSummary = z.object({
  id,
  applicationId: id,
  title: z.string(),
  status: articleStatus,
  collection: z.string().nullable(),
  locale: z.string(),
  url: z.string().nullable().describe("Null for a draft."),
  helpful: z.int().describe('How many readers answered "Did this help?" with yes.'),
  unhelpful: z.int(),
  createdAt: timestamp,
  updatedAt: timestamp,
});
export type ArticleSummary = z.infer<typeof articleSummary>;

export const article = articleSummary.extend({ content: z.string(), html: z.string() }).meta({ id: "Article" });
export type Article = z.infer<typeof article>;

export const articleSearch = z.object({
  q: z.string().max(5000).default("").describe("A whole question. Its first 500 characters count."),
  locale: z.string().max(35).optional().describe("Articles in this language are preferred."),
});

export const foundArticle = z.object({ id, title: z.string(), snippet: z.string(), url: z.string() });
export type FoundArticle = z.infer<typeof foundArticle>;

export const articleImport = z.object({
  created: z.int(),
  updated: z.int(),
  skipped: z.array(z.object({ file: z.string(), reason: z.string() })),
});
export type ArticleImport = z.infer<typeof articleImport>;
