import type { Database } from "bun:sqlite";
import type { SearchPage, SearchQuery, SearchResult } from "../../protocol/search";
import { scopeWord } from "./keys";
import { type Phrase, phrasesOf } from "./phrases";
import { snippetOf } from "./snippet";

export interface Searcher {
  id: string;
  organizationId: string;
}

/** How many ways to finish a word are worth listing. */
const MAX_ENDINGS = 64;
const FEW_MATCHES = 200;

/** The index only suggests messages. Who may see one, and what it says, is read from the database. */
const CANDIDATES = `
  select m.seq, m.conversation_id as conversationId, m.id as messageId, c.status,
    c.subject, iif(v.id is null, 'null', json_object('id', v.id, 'name', v.name, 'email', v.email)) as visitor,
    m.sender_name as senderName, m.sender_role as senderRole, m.private, m.created_at as createdAt,
    coalesce(m.content_text, m.content) as text
  from entries
    cross join porch.messages m on m.seq = entries.rowid
    cross join porch.conversations c on c.id = m.conversation_id
    left join porch.visitors v on v.application_id = c.application_id and v.id = c.visitor_id
  where entries match $match and entries.rowid < cast($before as integer)
    and m.deleted_at is null and c.organization_id = $organizationId
    and (c.status <> 'team' or exists (select 1 from porch.members where conversation_id = c.id and user_id = $userId))
  order by entries.rowid desc`;

type Candidate = Omit<SearchResult, "snippet" | "highlights" | "private" | "visitor"> & {
  seq: number;
  text: string;
  private: number;
  /** As JSON. */
  visitor: string;
};

/** Newest first, reading no further than the page needs. */
export function find(index: Database, searcher: Searcher, query: SearchQuery): Omit<SearchPage, "indexing"> {
  const results: SearchResult[] = [];
  const phrases = phrasesOf(query.q);
  if (phrases.length === 0) return { results, nextCursor: null };

  const words = phrases.map((phrase) => anyOf(spellingsOf(index, phrase))).join(" AND ");
  using candidates = index.prepare<Candidate, Record<string, string | number>>(CANDIDATES);
  const found = candidates.iterate({
    $match: isCommon(index, words) ? `${words} AND ${anyOf(scopesOf(index, searcher))}` : words,
    $before: query.cursor ?? Number.MAX_SAFE_INTEGER,
    $organizationId: searcher.organizationId,
    $userId: searcher.id,
  });
  for (const { seq, text, ...message } of found) {
    const snippet = snippetOf(text, phrases);
    if (!snippet) continue;
    if (results.length === query.limit) return { results, nextCursor: seq + 1 };
    results.push({ ...message, ...snippet, private: message.private === 1, visitor: JSON.parse(message.visitor) });
  }
  return { results, nextCursor: null };
}

/**
 * Naming the searcher's scopes spares reading other people's matches, but costs more the larger the index. It is worth
 * that only if there are many. A `word*` is always taken for common, since counting would gather its matches twice.
 */
function isCommon(index: Database, match: string): boolean {
  if (match.includes("*")) return true;
  return index.query(`select 1 from entries where entries match ? limit 1 offset ${FEW_MATCHES}`).get(match) !== null;
}

function anyOf(alternatives: string[]): string {
  return `(${alternatives.join(" OR ")})`;
}

/** Folded words hold no quotes, so whatever was typed stays inside these. */
function quoted(words: string[]): string {
  return `"${words.join(" ")}"`;
}

/**
 * FTS5 answers `word*` by first gathering every match in the index. Given the whole words instead, it can stop at the
 * first page.
 */
function spellingsOf(index: Database, { words, unfinished }: Phrase): string[] {
  const start = words.at(-1);
  if (!unfinished || !start) return [quoted(words)];
  const next = index.query<{ term: string }, [string]>("select term from vocabulary where term >= ? limit 1");
  const spellings = new Set([quoted(words)]);
  for (let term = next.get(start)?.term; term?.startsWith(start); term = next.get(`${term}!`)?.term) {
    spellings.add(quoted([...words.slice(0, -1), term]));
    if (spellings.size > MAX_ENDINGS) return [`${quoted(words)}*`];
  }
  return [...spellings];
}

function scopesOf(index: Database, { id, organizationId }: Searcher): string[] {
  return index
    .query<{ scope: string }, [string, string]>(
      `select ${scopeWord("?")} as scope union select ${scopeWord("conversation_id")} from porch.members where user_id = ?`,
    )
    .all(organizationId, id)
    .map(({ scope }) => quoted([scope]));
}
