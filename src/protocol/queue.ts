import * as z from "zod";
import { id, name, text, timestamp } from "./fields";
import { MAX_BULK, MAX_SUBJECT_LENGTH } from "./limits";

export const priority = z.enum(["low", "high", "urgent"]);
export type Priority = z.infer<typeof priority>;

export const channel = z.enum(["chat", "email"]);
export type Channel = z.infer<typeof channel>;

/** Stored as UTC, whatever offset it was given with. */
export const moment = z.iso
  .datetime({ offset: true, error: "must be a time such as 2027-01-31T09:00:00Z" })
  .overwrite((given) => (Number.isNaN(Date.parse(given)) ? given : new Date(given).toISOString()));

export const conversationEdit = z.object({
  subject: text(MAX_SUBJECT_LENGTH).nullish(),
  priority: priority.nullish(),
  snoozedUntil: moment.nullish().describe("It also ends when the customer writes."),
  teamId: id.nullish(),
});
export type ConversationEdit = z.infer<typeof conversationEdit>;

const ids = z.array(z.string().toLowerCase().max(100)).min(1).max(MAX_BULK);
export const bulkRequest = z.discriminatedUnion("action", [
  z.object({ ids, action: z.enum(["resolve", "reopen", "block"]) }),
  z.object({ ids, action: z.literal("assign"), userId: id.nullable().describe("Null puts them back in the queue.") }),
  z.object({ ids, action: z.literal("label"), labelId: id }),
  z.object({ ids, action: z.literal("snooze"), snoozedUntil: moment.nullable() }),
]);
export type BulkRequest = z.infer<typeof bulkRequest>;

export const bulkResult = z.object({
  done: z.array(id),
  failed: z.array(z.object({ id: z.string(), reason: z.string() })),
});
export type BulkResult = z.infer<typeof bulkResult>;

export const conversationEvent = z
  .object({
    type: z.enum([
      ...(["accepted", "assigned", "transferred", "released", "resolved", "reopened", "snoozed", "unsnoozed"] as const),
      ...(["prioritized", "team_changed", "labeled", "replied", "asked_for_email", "handed_over"] as const),
    ]),
    userId: id.nullable().describe("Who did it. Null for a rule, a bot, the customer or the clock."),
    userName: z.string().nullable(),
    automaticBy: z.string().nullable().describe("The name of the rule or bot that did it."),
    detail: z
      .string()
      .nullable()
      .describe("The new assignee's id, the snooze's end, the priority, or a name or reason."),
    assigneeName: z.string().nullable(),
    createdAt: timestamp,
  })
  .meta({ id: "ConversationEvent" });
export type ConversationEvent = z.infer<typeof conversationEvent>;
export type EventType = ConversationEvent["type"];

export const newTeam = z.object({ name, memberIds: z.array(id).max(500).default([]) });
export const teamEdit = z.object({ name: name.optional(), memberIds: z.array(id).max(500).optional() });
export type TeamEdit = z.infer<typeof teamEdit>;
export const team = z.object({ id, name: z.string(), memberIds: z.array(id) }).meta({ id: "Team" });
export type Team = z.infer<typeof team>;

export const newView = z.object({
  name: text(40),
  query: z.string().max(1000).describe("The query of the inbox's address."),
});
export const savedView = newView.extend({ id }).meta({ id: "SavedView" });
export type SavedView = z.infer<typeof savedView>;

export const mention = z.object({
  conversationId: id,
  messageId: id,
  inTeamChat: z.boolean(),
  senderName: z.string(),
  text: z.string(),
  unread: z.boolean(),
  createdAt: timestamp,
});
export type Mention = z.infer<typeof mention>;
