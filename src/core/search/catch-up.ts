import type { Database } from "bun:sqlite";
import { foldedWordsOf } from "../words";
import { piecesOf } from "./codes";
import { readProgress, saveProgress, scrub } from "./index-file";
import { scopeWord, shortKey } from "./keys";

/** Changes to a transaction, which is also how long the database's checkpoints may be held up. */
export const BATCH = 20_000;

const TEXT = "coalesce(m.content_text, m.content)";
const IS_PLAIN = `(length(${TEXT}) = octet_length(${TEXT}) and ${TEXT} not glob '*[0-9]*')`;
const INSERT = "insert into entries (rowid, words, scope, conversation)";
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
  index
    .query(
      `delete from entries where conversation in (select value from json_each(?))
       and not exists (select 1 from porch.messages m where m.seq = entries.rowid)`,
    )
    .run(JSON.stringify(erased.map(({ key }) => key)));
  return true;
}

function followRewrites(index: Database, range: Range): boolean {
  if (!index.query(REWRITTEN).get(range)) return false;
  index.query(`delete from entries where rowid in (${REWRITTEN})`).run(range);
  add(index, `m.seq in (${REWRITTEN})`, range);
  return true;
}

/** Indexes messages as they are now. ASCII text without digits goes from one file to the other without leaving SQLite. */
function add(index: Database, which: string, range: Range): void {
  const entries = (condition: string): string => `
    select m.seq, ${TEXT} as text, ${scopeWord("iif(c.status = 'team', c.id, c.organization_id)")} as scope,
      ${shortKey("c.id")} as conversation
    from porch.messages m cross join porch.conversations c on c.key = m.conversation_key
    where ${which} and m.deleted_at is null and ${condition} order by m.seq`;
  index.query(`${INSERT} ${entries(IS_PLAIN)}`).run(range);

  type Entry = { seq: number; text: string; scope: string; conversation: string };
  const insert = index.query(`${INSERT} values (?, ?, ?, ?)`);
  for (const { seq, text, scope, conversation } of index
    .query<Entry, Range>(entries(`not ${IS_PLAIN}`))
    .iterate(range)) {
    const words = foldedWordsOf(text);
    insert.run(seq, [...words, ...piecesOf(words.join(""))].join(" "), scope, conversation);
  }
}
