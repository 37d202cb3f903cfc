import type { Database } from "bun:sqlite";
import type { MessageHits, SearchQuery, SearchResult } from "../../protocol/search";
import { scopeWord } from "./keys";
import { anyOf, type Match, matchFor } from "./match";
import { readingsOf } from "./phrases";
import { snippetOf } from "./snippet";

export interface Searcher {
  id: string;
  organizationId: string;
}

const FEW_MATCHES = 200;
/** How far a loose match is read, in messages and in characters, before the exact one is thought cheaper. */
export const SKIMMED = { messages: 500, characters: 50_000 };

/** The index only suggests messages. Who may see one, and what it says, is read from the database. */
const CANDIDATES = `
  select m.seq, m.conversation_id as conversationId, m.id as messageId, c.status,
    c.subject, iif(v.id is null, 'null', json_object('id', v.id, 'name', v.name, 'email', v.email)) as visitor,
    iif(p.id is null, 'null', json_object('id', p.id, 'name', p.name, 'email', p.email)) as contact,
    m.sender_name as senderName, m.sender_role as senderRole, m.private, m.created_at as createdAt,
    coalesce(m.content_text, m.content) as text
  from entries
    cross join porch.messages m on m.seq = entries.rowid
    cross join porch.conversations c on c.key = m.conversation_key
    left join porch.visitors v on v.application_id = c.application_id and v.id = c.visitor_id
    left join porch.contacts p on p.id = c.contact_id
  where entries match $match and entries.rowid < cast($before as integer)
    and m.deleted_at is null and c.organization_id = $organizationId
    and (c.status <> 'team' or exists (select 1 from porch.members where conversation_id = c.id and user_id = $userId))
  order by entries.rowid desc`;

type Candidate = Omit<SearchResult, "snippet" | "highlights" | "private" | "visitor" | "contact"> & {
  seq: number;
  text: string;
  private: number;
  /** These two are JSON. */
  visitor: string;
  contact: string;
};

/** Newest first, reading no further than the page needs. */
export function find(index: Database, searcher: Searcher, query: SearchQuery): Omit<MessageHits, "indexing"> {
  const results: SearchResult[] = [];
  const readings = readingsOf(query.q);
  if (readings.length === 0) return { results, nextCursor: null };

  const before = query.cursor ?? Number.MAX_SAFE_INTEGER;
  for (const { seq, text, ...message } of candidatesFor(index, searcher, matchFor(index, readings), before)) {
    const snippet = snippetOf(text, readings);
    if (!snippet) continue;
    if (results.length === query.limit) return { results, nextCursor: seq + 1 };
    const people = { visitor: JSON.parse(message.visitor), contact: JSON.parse(message.contact) };
    results.push({ ...message, ...snippet, ...people, private: message.private === 1 });
  }
  return { results, nextCursor: null };
}

/** A start that has many endings, such as one letter, is usually in enough of the newest messages to fill a page. */
function* candidatesFor(
  index: Database,
  searcher: Searcher,
  { exact, loose }: Match,
  before: number,
): Generator<Candidate> {
  if (!loose) return yield* matching(index, searcher, exact, before);
  let { messages, characters } = SKIMMED;
  for (const candidate of matching(index, searcher, loose, before)) {
    messages -= 1;
    characters -= candidate.text.length;
    if (messages < 0 || characters < 0) return yield* matching(index, searcher, exact, candidate.seq + 1);
    yield candidate;
  }
}

function* matching(index: Database, searcher: Searcher, conditions: string[], before: number): Generator<Candidate> {
  const scopes = isCommon(index, conditions.join(" AND ")) ? [anyOf(scopesOf(index, searcher))] : [];
  using candidates = index.prepare<Candidate, Record<string, string | number>>(CANDIDATES);
  yield* candidates.iterate({
    $match: [...conditions, ...scopes].join(" AND "),
    $before: before,
    $organizationId: searcher.organizationId,
    $userId: searcher.id,
  });
}

/**
 * Naming the searcher's scopes spares reading other people's matches, but costs more the larger the index. It is worth
 * that only if there are many. A `word*` is always taken for common, since counting would gather its matches twice.
 */
function isCommon(index: Database, match: string): boolean {
  if (match === "" || match.includes("*")) return true;
  return index.query(`select 1 from entries where entries match ? limit 1 offset ${FEW_MATCHES}`).get(match) !== null;
}

function scopesOf(index: Database, { id, organizationId }: Searcher): string[][] {
  return index
    .query<{ scope: string }, [string, string]>(
      `select ${scopeWord("?")} as scope union select ${scopeWord("conversation_id")} from porch.members where user_id = ?`,
    )
    .all(organizationId, id)
    .map(({ scope }) => [scope]);
}
