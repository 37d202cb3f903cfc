import { and, eq, inArray } from "drizzle-orm";
import { baseLanguage } from "../../protocol/languages";
import type { ReadOnlyDb } from "../../store/database";
import { openReadOnly } from "../../store/database";
import { databaseFile } from "../../store/folder";
import { articleEmbeddings, articles } from "../../store/schema/answers";
import { serveCalls } from "../../workers/serve";
import { isPublishedIn } from "./find";
import type { Indexed, Scored } from "./ranking";
import { Ranking } from "./ranking";
import { Topic } from "./topic";

export interface Asked {
  dataDir: string;
  applicationId: string;
  /** The index is made again when this differs. */
  stamp: string;
  question: string;
  locale?: string;
  /** The question as the model named `model` sees it, and how many articles that model has seen. */
  meaning?: { model: string; vector: Float32Array; stamp: number };
}

export interface Match {
  id: string;
  snippet: string;
}

const CANDIDATES = 20;
const SHOWN = 8;
const SNIPPET_LENGTH = 160;
const SAME_LANGUAGE = 1.5;
/** Cosines differ from model to model, so meaning alone finds only what stands clear of the other articles. */
const STANDS_OUT = { above: 0.3, by: 0.1 };

const rankings = new Map<string, { stamp: string; ranking: Ranking }>();
const meanings = new Map<string, { stamp: string; vectors: [id: string, vector: Float32Array][] }>();
let db: ReadOnlyDb | undefined;

function search({ dataDir, applicationId, stamp, question, locale, meaning }: Asked): Match[] {
  db ??= openReadOnly(databaseFile(dataDir));
  const { id, title, text } = articles;
  const published = db.select({ id, title, text, locale: articles.locale }).from(articles);
  if (rankings.get(applicationId)?.stamp !== stamp) {
    rankings.set(applicationId, { stamp, ranking: new Ranking(published.where(isPublishedIn(applicationId)).all()) });
  }
  const byWords = rankings.get(applicationId)?.ranking.search(question, CANDIDATES) ?? [];
  const byMeaning = meaning ? closest(db, applicationId, stamp, meaning) : [];
  const scores = new Map(byWords.map((each) => [each.id, each.score / (byWords[0]?.score ?? 1)]));
  for (const each of byMeaning) scores.set(each.id, (scores.get(each.id) ?? 0) + each.score);

  const topic = new Topic(question);
  const isRelated = (row: Indexed): boolean =>
    byMeaning.some((each) => each.id === row.id) || topic.matchesIn(`${row.title} ${row.text}`) > 0;
  return published
    .where(inArray(id, [...scores.keys()]))
    .all()
    .map((row) => ({
      row,
      score: (scores.get(row.id) ?? 0) * (baseLanguage(row.locale) === baseLanguage(locale) ? SAME_LANGUAGE : 1),
    }))
    .sort((a, b) => b.score - a.score)
    .values()
    .filter(({ row }) => isRelated(row))
    .take(SHOWN)
    .map(({ row }) => ({ id: row.id, snippet: snippetOf(row.text, topic) }))
    .toArray();
}

/** Scored from 0 for an average article to 1 for the closest. */
function closest(
  db: ReadOnlyDb,
  applicationId: string,
  articlesStamp: string,
  { model, vector, ...meaning }: NonNullable<Asked["meaning"]>,
): Scored[] {
  const stamp = `${articlesStamp} ${model} ${meaning.stamp}`;
  if (meanings.get(applicationId)?.stamp !== stamp) {
    const rows = db
      .select({ id: articles.id, bytes: articleEmbeddings.vector })
      .from(articles)
      .innerJoin(articleEmbeddings, eq(articleEmbeddings.articleId, articles.id))
      .where(and(isPublishedIn(applicationId), eq(articleEmbeddings.model, model)))
      .all();
    meanings.set(applicationId, {
      stamp,
      vectors: rows.map(({ id, bytes }) => [id, new Float32Array(new Uint8Array(bytes).buffer)]),
    });
  }
  const all = (meanings.get(applicationId)?.vectors ?? [])
    .map(([id, other]) => ({ id, score: vector.reduce((sum, value, at) => sum + value * (other[at] ?? 0), 0) }))
    .sort((a, b) => b.score - a.score);
  const usual = all.length > 1 ? (all[all.length >> 1]?.score ?? 0) : 0;
  return all
    .slice(0, SHOWN)
    .filter(({ score }) => score > STANDS_OUT.above && score > usual + STANDS_OUT.by)
    .map(({ id, score }) => ({ id, score: (score - usual) / ((all[0]?.score ?? 1) - usual) }));
}

function snippetOf(text: string, topic: Topic): string {
  const paragraphs = text.split(/\n+/, 60).map((words) => ({ words, matches: topic.matchesIn(words) }));
  const characters = [
    ...(paragraphs.sort((a, b) => b.matches - a.matches)[0]?.words.slice(0, 2 * SNIPPET_LENGTH + 2) ?? ""),
  ];
  return characters.slice(0, SNIPPET_LENGTH).join("") + (characters.length > SNIPPET_LENGTH ? "…" : "");
}

const api = { search };
export type RankingApi = typeof api;

serveCalls(api);
