import { eq, sql } from "drizzle-orm";
import { cannedReplies } from "../../store/schema/canned-replies";
import type { Core } from "../core";
import { foldedWordsOf } from "../words";

const MAX_MATCHES = 3;
/** Only the start of each reply is compared, so that a thousand of them take a moment. */
const COMPARED_LENGTH = 300;
/** Comparing this much of a word is a crude way to let "refund" meet "refunded", in any language. */
const STEM_LENGTH = 5;

const TEXT = sql<string>`coalesce(${cannedReplies.contentText}, ${cannedReplies.content})`;

/** As plain text, the canned replies that share the most with `question`. A word counts for more the fewer have it. */
export function bestCannedReplies(core: Core, organizationId: string, question: string): string[] {
  const asked = termsOf(question);
  const replies = core.db
    .select({
      id: cannedReplies.id,
      start: sql<string>`${cannedReplies.shortcut} || ' ' || substr(${TEXT}, 1, ${COMPARED_LENGTH})`,
    })
    .from(cannedReplies)
    .where(eq(cannedReplies.organizationId, organizationId))
    .all()
    .map(({ id, start }) => ({ id, shared: [...termsOf(start).intersection(asked)] }));

  const having = Map.groupBy(
    replies.flatMap(({ shared }) => shared),
    (term) => term,
  );
  const weight = (term: string): number => Math.log((replies.length + 1) / (having.get(term)?.length ?? 1));
  return replies
    .map(({ id, shared }) => ({ id, score: shared.reduce((sum, term) => sum + weight(term), 0) }))
    .filter(({ score }) => score > 0)
    .sort((one, other) => other.score - one.score)
    .slice(0, MAX_MATCHES)
    .flatMap(({ id }) => core.db.select({ text: TEXT }).from(cannedReplies).where(eq(cannedReplies.id, id)).all())
    .map(({ text }) => text);
}

/** A single character says too little, so it is paired with the next. That also makes words of Chinese and Thai. */
function termsOf(text: string): Set<string> {
  const words = foldedWordsOf(text);
  return new Set(
    words.map((word, at) => (word.length > 1 ? word : word + (words[at + 1] ?? "")).slice(0, STEM_LENGTH)),
  );
}
