import type { Database } from "bun:sqlite";
import { foldedWordsOf } from "../words";
import { piecesOf } from "./codes";
import { readProgress, saveProgress, scrub } from "./index-file";
import { scopeWord, shortKey } from "./keys";
import { forgetWords, learnWords } from "./vocabulary";

/** Changes to a transaction, which is also how long the database's checkpoints may be held up. */
export const BATCH = 20_000;
/** Different words that are gathered in memory before they go to the vocabulary. */
const WORDS_HELD = 20_000;

const IS_NEW = "m.seq > $from and m.seq <= $to";
/** Messages that the index has from an earlier batch, and that were edited or deleted in this one. */
const REWRITTEN = `
  select m.seq from porch.changes change cross join porch.messages m on m.id = change.message_id
  where change.seq > $from and change.seq <= $to and change.type in ('message:edited', 'message:deleted')
    and +m.seq <= $from`;

type Range = { $from: number; $to: number };

/** Follows the next batch of changes, and says whether that was the last. A power cut could undo those after `latest`. */
export function catchUp(index: Database, latest: number): boolean {
  const { erased, rewritten, done } = index.transaction(() => {
    const progress = readProgress(index);
    if (latest <= progress.seq) return { erased: false, rewritten: false, done: true };

    const range = { $from: progress.seq, $to: Math.min(latest, progress.seq + BATCH) };
    const erased = followErasures(index, { ...range, $from: Math.max(range.$from, progress.beganAt) });
    const rewritten = followRewrites(index, range);
    add(index, IS_NEW, range);
    saveProgress(index, range.$to);
    return { erased, rewritten, done: range.$to === latest };
  })();
  if (erased) scrub(index);
  // The write-ahead log has earlier copies of the pages that the words were on.
  if (erased || rewritten) index.run("pragma main.wal_checkpoint(truncate)");
  return done;
}

function followErasures(index: Database, range: Range): boolean {
  const erased = index
    .query<{ key: string }, Range>(
      `select ${shortKey("conversation_id")} as key from porch.changes
       where seq > $from and seq <= $to and type = 'conversation:erased'`,
    )
    .all(range);
  if (erased.length === 0) return false;
  // This reads every entry, once for all of a batch's erasures. An index for it would cost every message a page write.
  remove(
    index,
    `conversation in (select value from json_each($keys))
     and not exists (select 1 from porch.messages m where m.seq = entries.rowid)`,
    { $keys: JSON.stringify(erased.map(({ key }) => key)) },
  );
  return true;
}

function followRewrites(index: Database, range: Range): boolean {
  if (!index.query(REWRITTEN).get(range)) return false;
  remove(index, `rowid in (${REWRITTEN})`, range);
  add(index, `m.seq in (${REWRITTEN})`, range);
  return true;
}

function remove(index: Database, condition: string, values: Record<string, string | number>): void {
  const used = new Set<string>();
  const leaving = index.query<{ rowid: number; words: string }, typeof values>(
    `select rowid, words from entries where ${condition}`,
  );
  const rowids: number[] = [];
  for (const { rowid, words } of leaving.iterate(values)) {
    rowids.push(rowid);
    for (const word of words.split(" ")) used.add(word);
  }
  index.query("delete from entries where rowid in (select value from json_each(?))").run(JSON.stringify(rowids));
  forgetWords(index, used);
}

type Entry = { seq: number; text: string; scope: string; conversation: string };

/** Indexes messages as they are now. */
function add(index: Database, which: string, range: Range): void {
  const entries = index.query<Entry, Range>(
    `select m.seq, coalesce(m.content_text, m.content) as text, ${shortKey("c.id")} as conversation,
       ${scopeWord("iif(c.status = 'team', c.id, c.organization_id)")} as scope
     from porch.messages m cross join porch.conversations c on c.key = m.conversation_key
     where ${which} and m.deleted_at is null order by m.seq`,
  );
  const insert = index.query("insert into entries (rowid, words, scope, conversation) values (?, ?, ?, ?)");
  const used = new Set<string>();
  for (const { seq, text, scope, conversation } of entries.iterate(range)) {
    const words = foldedWordsOf(text);
    insert.run(seq, [...words, ...piecesOf(words.join(""))].join(" "), scope, conversation);
    for (const word of words) used.add(word);
    if (used.size < WORDS_HELD) continue;
    learnWords(index, used);
    used.clear();
  }
  learnWords(index, used);
}
