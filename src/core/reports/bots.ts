import { and, count, desc, eq, gte, isNotNull, isNull, lt, sql } from "drizzle-orm";
import type { BotReport, HandoverReason } from "../../protocol/bots";
import { unansweredQuestions } from "../../store/schema/answers";
import { conversations } from "../../store/schema/conversations";
import { messages } from "../../store/schema/messages";
import type { Staff } from "../actor";
import type { Core } from "../core";
import type { Period } from "./period";

const QUESTIONS_SHOWN = 100;

/** Of the conversations that began with a bot in the period. */
export function reportOnBots(core: Core, staff: Staff, period: Period, applicationId: string | undefined): BotReport {
  const { organizationId, botId, createdAt, handledBy, status } = conversations;
  const begun = and(
    eq(organizationId, staff.organizationId),
    isNotNull(botId),
    gte(createdAt, period.start),
    lt(createdAt, period.end),
    applicationId ? eq(conversations.applicationId, applicationId) : undefined,
  );
  // Staff who reply take a conversation away with no event of this type.
  const reason = sql<HandoverReason>`coalesce((select e.detail from conversation_events e where e.conversation_id = conversations.id and e.type = 'handed_over'), 'staff')`;
  const hasAnswer = sql`exists (select 1 from messages m where m.conversation_key = conversations.key and m.sender_id = conversations.bot_id and not m.private)`;
  const totals = core.db
    .select({
      all: count(),
      settled: sql<number>`total(${handledBy} = 'bot' and ${status} = 'closed' and ${conversations.resolvedBy} is null and ${hasAnswer})`,
    })
    .from(conversations)
    .where(begun)
    .get();
  const reasons = core.db
    .select({ reason, count: count() })
    .from(conversations)
    .where(and(begun, eq(handledBy, "staff")))
    .groupBy(reason)
    .orderBy(desc(count()))
    .all();
  const unanswered = core.db
    .select({
      conversationId: conversations.id,
      question: sql<string>`substr(coalesce(${messages.contentText}, ${messages.content}), 1, 300)`,
      createdAt: messages.createdAt,
    })
    .from(conversations)
    .crossJoin(messages)
    .innerJoin(unansweredQuestions, eq(unansweredQuestions.messageSeq, messages.seq))
    .where(and(begun, eq(messages.conversationKey, conversations.key), isNull(messages.deletedAt)))
    .orderBy(desc(createdAt))
    .limit(QUESTIONS_SHOWN)
    .all();
  const handedOver = reasons.reduce((sum, each) => sum + each.count, 0);
  return { conversations: totals?.all ?? 0, settled: totals?.settled ?? 0, handedOver, reasons, unanswered };
}
