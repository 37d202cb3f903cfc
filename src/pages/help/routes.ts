import { voteOnArticle } from "../../core/articles/edit";
import { articleUrl, listPublished, loadPublished } from "../../core/articles/find";
import type { RateLimit } from "../../core/rate-limits/limiter";
import { invalid, Refusal } from "../../core/refusal";
import { appearanceOf } from "../../core/widget/appearance";
import { readBytes } from "../../http/body";
import type { Call } from "../../http/call";
import { urlOf } from "../../http/url";
import { translatorFor } from "../../i18n/server";
import { MAX_QUESTION_LENGTH } from "../../protocol/articles";
import { baseLanguage, chooseLanguage } from "../../protocol/languages";
import { atRoot } from "../../rest/plugin";
import type { HelpSite } from "./page";
import { articlePage, indexPage, missingPage, resultsPage, sitemap } from "./views";

const ID_LENGTH = 36;
/** These pages cost more than a read of the API, and anybody can ask for them. */
const PAGES: RateLimit = { of: "help pages", burst: 120, perMinute: 120 };

export const helpSiteRoutes = atRoot()
  .get(
    "/help/:appId",
    async ({ core, site, request, assistant, params }) => {
      const help = openHelpSite({ core, site, request }, params.appId);
      const question = urlOf(request).searchParams.get("q")?.trim();
      if (!question) return indexPage(help, listPublished(core, params.appId));
      return resultsPage(
        help,
        question.slice(0, MAX_QUESTION_LENGTH),
        await assistant.articles.find(help.application, question, help.locale),
      );
    },
    { anybody: true },
  )
  .get(
    "/help/:appId/:slug",
    ({ core, site, request, params: { appId, slug } }) => {
      const row = loadPublished(core, appId, slug.slice(-ID_LENGTH).toLowerCase());
      const help = openHelpSite({ core, site, request }, appId, row?.locale);
      if (slug === "sitemap.xml") return sitemap(help, listPublished(core, appId));
      return row ? articlePage(help, row, urlOf(request).searchParams.has("voted")) : missingPage(help);
    },
    { anybody: true },
  )
  .post(
    "/help/:appId/:slug",
    async ({ core, site, request, params: { appId, slug } }) => {
      const help = openHelpSite({ core, site, request }, appId);
      const row = loadPublished(core, appId, slug.slice(-ID_LENGTH).toLowerCase());
      if (!row) return missingPage(help);
      const answer = new URLSearchParams(new TextDecoder().decode(await readBytes(request, 1024))).get("helpful");
      if (answer !== "yes" && answer !== "no") throw invalid("helpful", 'must be "yes" or "no"');
      await voteOnArticle(core, row.id, answer === "yes", site.addressOf(request));
      return Response.redirect(`${articleUrl(site.url, row)}?voted#feedback`, 303);
    },
    { anybody: true },
  );

/** An application has a help site once it has published an article. Its language is one that it has articles in. */
function openHelpSite({ core, site, request }: Call, appId: string, articleLocale?: string): HelpSite {
  core.limiter.spend(PAGES, site.addressOf(request));
  const application = core.directory.application(appId);
  const locales = application ? [...new Set(listPublished(core, appId).map(({ locale }) => locale))] : [];
  if (!application || !locales[0]) throw new Refusal("not_found", "There is no help site here.");
  const wanted = [
    urlOf(request).searchParams.get("lang"),
    ...(request.headers.get("accept-language") ?? "").split(",", 10),
    "en",
  ];
  const offered = wanted.map(
    (tag) => locales.find((each) => each === tag) ?? locales.find((each) => baseLanguage(each) === baseLanguage(tag)),
  );
  const locale = articleLocale ?? offered.find(Boolean) ?? locales[0];
  const { color } = appearanceOf(core, appId);
  return {
    application,
    color,
    locale,
    siteUrl: site.url,
    url: `${site.url}/help/${appId}`,
    t: translatorFor(chooseLanguage(locale)),
  };
}
