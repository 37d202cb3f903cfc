import { translatorFor } from "../../i18n/server";
import type { HandoverReason } from "../../protocol/bots";
import { chooseLanguage } from "../../protocol/languages";
import type { MessageEdit } from "../../protocol/messages";
import { richText } from "../../rich-text/background";
import type { Staff } from "../actor";
import type { Application } from "../applications/directory";
import type { ArticleSearch, Found } from "../articles/article-search";
import { loadPublished } from "../articles/find";
import { Topic } from "../articles/topic";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { loadGuidance } from "./guidance";
import type { Model } from "./model";
import { lastWordsOfVisitor, visitorPrompt } from "./prompts";
import { withSourcedLinksOnly } from "./sourced-links";
import type { Line } from "./transcript";

/** What the assistant would do with a question. */
export type Verdict = { answer: string; sources: Found[] } | { handover: HandoverReason; cause?: string };

export interface Question {
  application: Application;
  /** What has been said, with the question last. */
  lines: Line[];
  locale: string | undefined;
}

const SOURCES = 3;
/** Models wrap the word in an apology, or change its case when it stands alone. */
const HANDOVER = /(?<!\p{L})HANDOVER(?!\p{L})|^\W*[Hh]andover\W*$/u;
const GREETING =
  /^[\s\p{P}\p{S}]*(hi|hello|hey|hallo|hola|ol[aá]|oi|bonjour|bonsoir|salut|good (morning|afternoon|evening)|guten (tag|morgen|abend)|buen(os|as) (d[ií]as|tardes|noches)|bom dia|boa (tarde|noite)|こんにちは|こんばんは|مرحبا|السلام عليكم)( there)?[\s\p{P}\p{S}]*$/iu;
const THANKS =
  /^[\s\p{P}\p{S}]*((ok|okay|great|perfect)[\s\p{P}]+)?(thanks( a lot)?|thank you( very much| so much)?|danke( schön)?|merci( beaucoup)?|(muchas )?gracias|obrigad[oa]|ありがとう(ございます)?|شكرا)[\s\p{P}\p{S}]*$/iu;

/** The model sees published articles, the application's facts and what the visitor can see, and nothing else. */
export async function judgeQuestion(
  core: Core,
  { model, articles }: { model: Model; articles: ArticleSearch },
  asker: Staff,
  { application, lines, locale }: Question,
): Promise<Verdict> {
  const t = translatorFor(chooseLanguage(locale));
  const asked = lines
    .slice(lines.findLastIndex(({ senderRole }) => senderRole !== "visitor") + 1)
    .map(({ text }) => text)
    .join("\n");
  // A courtesy has no article, and is no reason to wake anyone.
  if (GREETING.test(asked.slice(0, 100))) return { answer: t("Hello! What can I help you with?"), sources: [] };
  if (THANKS.test(asked.slice(0, 100))) return { answer: t("You are welcome!"), sources: [] };
  try {
    let found = await articles.find(application, asked, locale);
    // "And how much is that?" names nothing, but the question before it did.
    if (found.length === 0) found = await articles.find(application, lastWordsOfVisitor(lines), locale);
    const sources = found.slice(0, SOURCES);
    const { facts } = loadGuidance(core, application.id);
    if (sources.length === 0 && new Topic(asked).matchesIn(facts) === 0) return { handover: "not_found" };

    const task = asker.role === "assistant" ? "visitor" : "trial";
    const markdown = await model.ask(asker, task, () => visitorPrompt(application.name, facts, sources, lines));
    if (HANDOVER.test(markdown)) return { handover: "unsure" };
    const known = sources.flatMap(({ id, url, text }) => [url, text, linksIn(core, application.id, id)]);
    const answer = withSourcedLinksOnly(markdown, [facts, ...known]).trim();
    return /[\p{L}\p{N}]/u.test(answer) ? { answer, sources } : { handover: "unsure" };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { handover: error.reason === "rate_limit_exceeded" ? "limit" : "failed", cause: error.message };
  }
}

function linksIn(core: Core, applicationId: string, id: string): string {
  const hrefs = loadPublished(core, applicationId, id)?.html.match(/(?<=<a href=")[^"]+/g) ?? [];
  return hrefs.join(" ").replaceAll("&amp;", "&");
}

/** The answer as rich text. Its only links are those that Porch adds here, to its sources. */
export async function asMessage(answer: string, sources: Found[], locale: string | undefined): Promise<MessageEdit> {
  const t = translatorFor(chooseLanguage(locale));
  const state = JSON.parse(await richText.call("markdownToLexical", answer));
  const node = (type: string, fields: object): object => ({ type, version: 1, ...fields });
  const links = sources.flatMap(({ title, url }) => [
    node("linebreak", {}),
    node("link", { url, target: "_blank", children: [node("text", { text: title })] }),
  ]);
  if (links.length > 0)
    state.root.children.push(node("paragraph", { children: [node("text", { text: t("Read more:") }), ...links] }));
  return { content: JSON.stringify(state), contentFormat: "lexical" };
}
