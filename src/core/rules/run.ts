import { and, eq, sql } from "drizzle-orm";
import type { Rule } from "../../protocol/rules";
import { prepared } from "../../store/database";
import { ruleRuns } from "../../store/schema/queue";
import type { Transaction } from "../../store/writer";
import type { Chat } from "../chats/access";
import type { Core } from "../core";
import type { MessageRow } from "../messages/present";
import { act } from "./act";
import { ruleSetOf } from "./compile";
import { Situation } from "./facts";

const runOf = prepared((db) =>
  db
    .select()
    .from(ruleRuns)
    .where(and(eq(ruleRuns.conversationId, sql.placeholder("id")), eq(ruleRuns.ruleId, sql.placeholder("ruleId")))),
);

// Only these and the timers run rules, and nothing that a rule does leads here. So no rule sets off another.

export function runOpeningRules(core: Core, tx: Transaction, chat: Chat): void {
  const { opening } = ruleSetOf(core, chat.organizationId);
  if (opening.length === 0) return;
  const situation = new Situation(core, chat);
  for (const rule of opening.filter((each) => each.holds(situation))) actOnce(core, tx, chat, rule, "started");
}

/** All conditions are judged before any rule acts. */
export function runMessageRules(core: Core, tx: Transaction, chat: Chat, message: MessageRow): void {
  const { onMessage, keywords, withoutKeywords } = ruleSetOf(core, chat.organizationId);
  if (onMessage.length === 0) return;
  const situation = new Situation(core, chat, message.contentText ?? message.content);
  const atStart = new Situation(core, chat);
  const isFirst = (): boolean => atStart.row.answeredSeq === 0 && atStart.row.waitingSince === message.createdAt;
  const hasKeyword = keywords.size > 0 && situation.words.split(" ").some((word) => keywords.has(word));
  const due = (hasKeyword ? onMessage : withoutKeywords).filter((rule) =>
    rule.trigger.type === "written" ? rule.holds(situation) : isFirst() && rule.holds(atStart),
  );
  for (const rule of due) {
    if (rule.trigger.type === "written") act(core, tx, chat, rule);
    else actOnce(core, tx, chat, rule, "started");
  }
}

/** The record is part of the same write as the actions, so a crash can neither lose nor repeat them. */
export function actOnce(core: Core, tx: Transaction, chat: Chat, rule: Rule, occasion: string): void {
  if (runOf(core.db).get({ id: chat.id, ruleId: rule.id })?.occasion === occasion) return;
  tx.db
    .insert(ruleRuns)
    .values({ conversationId: chat.id, ruleId: rule.id, occasion })
    .onConflictDoUpdate({ target: [ruleRuns.conversationId, ruleRuns.ruleId], set: { occasion } })
    .run();
  act(core, tx, chat, rule);
}
