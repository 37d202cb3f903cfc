import type { SQL } from "drizzle-orm";
import { eq, sql } from "drizzle-orm";
import { integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { foldLetters } from "../protocol/fold";
import type { WritableDb } from "./database";
import { prepared } from "./database";
import { placeholders } from "./placeholders";

// FTS5 tables of trigrams, which find any part of a short text. A migration makes them, with triggers that delete a
// row along with its owner. They are declared here and not in the schema, since drizzle-kit knows no virtual tables.
const substringIndex = <Name extends string>(name: Name) =>
  sqliteTable(name, { rowid: integer().primaryKey(), whole: text().notNull(), spaced: text().notNull() });

export const contactTexts = substringIndex("contact_texts");
export const subjectTexts = substringIndex("subject_texts");
type Index = typeof contactTexts | typeof subjectTexts;

const statementsFor = (index: Index) => ({
  remove: prepared((db: WritableDb) => db.delete(index).where(eq(index.rowid, sql.placeholder("rowid")))),
  add: prepared((db: WritableDb) => db.insert(index).values(placeholders("rowid", "whole", "spaced"))),
});
const [ofContacts, ofSubjects] = [statementsFor(contactTexts), statementsFor(subjectTexts)];

const GAP = "\u0001";
const NUMBER = /^[\d\s()+./-]+$/;

/** Makes the row with this key findable by these texts, and by no others. */
export function indexTexts(db: WritableDb, index: Index, key: number, texts: (string | null)[]): void {
  const statements = index === contactTexts ? ofContacts : ofSubjects;
  statements.remove(db).run({ rowid: key });
  const whole = [...new Set(texts.flatMap((each) => (each ? formsOf(each) : [])))].join(" ");
  if (whole) statements.add(db).run({ rowid: key, whole, spaced: spread(whole) });
}

/** The condition for rows that hold every word of the query, in any case and with any accents. */
export function holdsParts(index: Index, query: string): SQL {
  // At home a number begins with a zero, which its international form drops.
  const forms = formsOf(query).flatMap((form) => (/^0+\d{6,}$/.test(form) ? form.replace(/^0+/, "") : form));
  const ways = forms.map((form) => form.split(/\s+/).filter(Boolean).map(phraseFor).join(" AND "));
  return sql`${index} match ${
    ways
      .filter(Boolean)
      .map((way) => `(${way})`)
      .join(" OR ") || '""'
  }`;
}

/** A phone number is also found by its digits alone, however it was spaced. */
function formsOf(given: string): string[] {
  const folded = foldLetters(given)
    .normalize()
    .replaceAll("’", "'")
    .replace(/\p{Cc}/gu, " ");
  return NUMBER.test(folded) ? [...new Set([folded, folded.replace(/\D/g, "")])] : [folded];
}

/** With a gap around every character, one or two of them make a trigram too. */
function spread(folded: string): string {
  return GAP + [...folded].join(GAP) + GAP;
}

function phraseFor(word: string): string {
  const characters = [...word];
  const quoted = (phrase: string): string => `"${phrase.replaceAll('"', '""')}"`;
  if (characters.length >= 3) return `whole:${quoted(word)}`;
  return `spaced:${quoted(characters.length === 1 ? spread(word) : characters.join(GAP))}`;
}
