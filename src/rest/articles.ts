import * as z from "zod";
import { findApplication } from "../core/applications/find";
import { presentFound } from "../core/articles/article-search";
import { addArticlePicture, createArticle, deleteArticle, editArticle } from "../core/articles/edit";
import {
  articleNotFound,
  articleUrl,
  findArticle,
  htmlAt,
  listArticles,
  loadPublished,
  presentArticle,
  presentSummary,
} from "../core/articles/find";
import { importArticles, openZip } from "../core/articles/import";
import { readBytes } from "../http/body";
import {
  article,
  articleEdit,
  articleImport,
  articleSearch,
  articleStatus,
  articleSummary,
  foundArticle,
  MAX_ARCHIVE_BYTES,
  MAX_PICTURE_BYTES,
  newArticle,
} from "../protocol/articles";
import { id, success } from "../protocol/fields";
import { rest } from "./plugin";
import { applicationCalling, widget } from "./widget/plugin";

const IMPORT_SECONDS = 255;
const found = z.object({ articles: z.array(foundArticle) });

export const articleRoutes = rest("Articles")
  .get(
    "/applications/:id/articles",
    ({ core, site, actor, params }) => ({
      articles: listArticles(core, actor, params.id).map((row) => presentSummary(site.url, row)),
    }),
    {
      staffOnly: true,
      response: z.object({ articles: z.array(articleSummary) }),
      detail: { summary: "List an application's articles, drafts included" },
    },
  )
  .post(
    "/applications/:id/articles",
    async ({ core, site, actor, params, body, status }) => {
      const id = await createArticle(core, actor, params.id, body);
      return status(201, { article: presentArticle(site.url, findArticle(core, actor, id)) });
    },
    {
      staffOnly: true,
      body: newArticle,
      response: { 201: z.object({ article }) },
      failures: ["unprocessable"],
      detail: { summary: "Write an article", description: "It is a draft, unless `status` says otherwise." },
    },
  )
  .get(
    "/applications/:id/articles/search",
    async ({ core, assistant, actor, params, query }) => ({
      articles: (await assistant.articles.find(findApplication(core, actor, params.id), query.q, query.locale)).map(
        presentFound,
      ),
    }),
    {
      staffOnly: true,
      query: articleSearch,
      response: found,
      detail: { summary: "Search the published articles, as a visitor would" },
    },
  )
  .post(
    "/applications/:id/articles/import",
    async ({ core, site, request, actor, params, query }) => {
      findApplication(core, actor, params.id);
      site.allowSeconds(request, IMPORT_SECONDS);
      return importArticles(
        core,
        actor,
        params.id,
        await openZip(await readBytes(request, MAX_ARCHIVE_BYTES)),
        query.status,
      );
    },
    {
      staffOnly: true,
      consumes: "application/zip",
      query: z.object({ status: articleStatus.default("draft") }),
      response: articleImport,
      failures: ["payload_too_large"],
      detail: { summary: "Import a zip of Markdown files and their pictures" },
    },
  )
  .get(
    "/articles/:id",
    ({ core, site, actor, params }) => ({ article: presentArticle(site.url, findArticle(core, actor, params.id)) }),
    {
      staffOnly: true,
      response: z.object({ article }),
      detail: { summary: "Get an article" },
    },
  )
  .patch(
    "/articles/:id",
    async ({ core, site, actor, params, body }) => {
      await editArticle(core, actor, params.id, body);
      return { article: presentArticle(site.url, findArticle(core, actor, params.id)) };
    },
    { staffOnly: true, body: articleEdit, response: z.object({ article }), detail: { summary: "Change an article" } },
  )
  .delete(
    "/articles/:id",
    async ({ core, actor, params }) => {
      await deleteArticle(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Delete an article" } },
  )
  .post(
    "/pictures",
    async ({ core, request, status }) =>
      status(201, { src: await addArticlePicture(core, await readBytes(request, MAX_PICTURE_BYTES)) }),
    {
      staffOnly: true,
      consumes: "image/*",
      response: { 201: z.object({ src: z.string().describe("Use it as it is in an article.") }) },
      failures: ["payload_too_large"],
      detail: { summary: "Upload a picture for an article" },
    },
  );

export const widgetArticleRoutes = widget()
  .get(
    "/articles",
    async ({ core, site, request, assistant, query }) => {
      const application = applicationCalling({ core, site, request });
      return { articles: (await assistant.articles.find(application, query.q, query.locale)).map(presentFound) };
    },
    {
      applicationOnly: true,
      query: articleSearch,
      response: found,
      detail: { summary: "Search the published articles, best first" },
    },
  )
  .get(
    "/articles/:id",
    ({ core, site, request, params }) => {
      const row = loadPublished(core, applicationCalling({ core, site, request }).id, params.id);
      if (!row) throw articleNotFound(params.id);
      return { article: { id: row.id, title: row.title, html: htmlAt(site.url, row), url: articleUrl(site.url, row) } };
    },
    {
      applicationOnly: true,
      response: z.object({ article: z.object({ id, title: z.string(), html: z.string(), url: z.string() }) }),
      detail: { summary: "Read a published article" },
    },
  );
