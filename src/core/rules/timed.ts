import { and, eq, inArray, isNull, lte, notExists, sql } from "drizzle-orm";
import type { Rule } from "../../protocol/rules";
import { conversations } from "../../store/schema/conversations";
import { ruleRuns } from "../../store/schema/queue";
import type { Chat } from "../chats/access";
import { chatColumns } from "../chats/access";
import type { Core } from "../core";
import { ruleSetOf } from "./compile";
import { Situation } from "./facts";
import { actOnce } from "./run";

const BATCH = 50;

const { waitingSince, answeredSeq, createdAt, id, organizationId, status, snoozedUntil } = conversations;

/** When staff last replied, or the conversation began, was reopened or woke. What a rule says does not end a quiet. */
const quietSince = sql<string>`max(
  coalesce((select created_at from changes where seq = ${answeredSeq}), ${createdAt}),
  coalesce((select max(e.created_at) from conversation_events e where e.conversation_id = conversations.id and e.type in ('reopened', 'unsnoozed')), ''))`;

/** Runs the rules whose time has come. They read it from what is stored, so a restart loses no timer. */
export async function runTimedRules(core: Core): Promise<void> {
  for (const owner of new Set(
    core.directory
      .applications()
      .values()
      .map((each) => each.organizationId),
  )) {
    for (const rule of ruleSetOf(core, owner).timed) {
      const due = dueFor(core, owner, rule);
      for (let start = 0; start < due.length; start += BATCH) {
        await new Promise(setImmediate);
        const ids = due
          .slice(start, start + BATCH)
          .flatMap(({ chat }) => (rule.holds(new Situation(core, chat)) ? chat.id : []));
        if (ids.length === 0) continue;
        await core.writer.commit((tx) => {
          // Asked again inside the write, since someone may have written meanwhile.
          for (const { chat, occasion } of dueFor(core, owner, rule, ids)) actOnce(core, tx, chat, rule, occasion);
        });
      }
    }
  }
}

/** A customer who is waiting for an answer is not quiet, and a snoozed conversation is neither. */
function dueFor(
  core: Core,
  owner: string,
  { id: ruleId, trigger }: Rule,
  among?: string[],
): { chat: Chat; occasion: string }[] {
  const before = new Date(core.clock.now() - ("minutes" in trigger ? trigger.minutes : 0) * 60_000).toISOString();
  const since = trigger.type === "waited" ? sql<string>`${waitingSince}` : quietSince;
  const isDone = and(eq(ruleRuns.conversationId, id), eq(ruleRuns.ruleId, ruleId), eq(ruleRuns.occasion, since));
  return core.db
    .select({ chat: chatColumns, occasion: since })
    .from(conversations)
    .where(
      and(
        among ? inArray(id, among) : eq(organizationId, owner),
        inArray(status, ["pending", "active"]),
        isNull(snoozedUntil),
        eq(conversations.handledBy, "staff"),
        trigger.type === "quiet" ? isNull(waitingSince) : undefined,
        lte(since, before),
        notExists(core.db.select({ ruleId: ruleRuns.ruleId }).from(ruleRuns).where(isDone)),
      ),
    )
    .all();
}
