import * as z from "zod";
import { contactSummary } from "./contacts";
import { id, paging, text, timestamp, wholeNumber } from "./fields";
import { MAX_SUBJECT_LENGTH } from "./limits";
import { senderRole } from "./messages";
import { channel, priority } from "./queue";
import { contextClaim, visitorDetails } from "./visitors";

export const conversationStatus = z.enum(["pending", "active", "closed"]);
export type ConversationStatus = z.infer<typeof conversationStatus>;

export const conversation = z
  .object({
    id,
    status: conversationStatus,
    subject: z.string().nullable(),
    assignedTo: id.nullable(),
    assignedToName: z.string().nullable(),
    participants: z.array(z.object({ userId: id, role: z.enum(["visitor", "operator"]), joinedAt: timestamp })),
    lastMessage: z
      .object({
        id,
        senderId: id,
        senderName: z.string(),
        senderRole,
        content: z.string().describe("The first 200 characters, as plain text."),
        createdAt: timestamp,
      })
      .nullable()
      .describe("Never a note."),
    unreadCount: z.int().describe("For whoever is asking."),
    handledBy: z.enum(["staff", "bot"]),
    lastReadMessageId: id.nullable().describe("How far the visitor has read."),
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .meta({ id: "Conversation" });
export type Conversation = z.infer<typeof conversation>;

export const staffConversation = conversation
  .extend({
    organizationId: id,
    applicationId: id,
    visitor: visitorDetails,
    contactId: id,
    contact: contactSummary,
    labelIds: z.array(id),
    waitingSince: timestamp.nullable().describe("When the visitor's oldest unanswered message was sent."),
    dueAt: timestamp.nullable().describe("When the reply target runs out."),
    channel,
    repliesByEmail: z.boolean().describe("Also true in a chat whose customer last wrote by email."),
    priority: priority.nullable(),
    snoozedUntil: timestamp.nullable(),
    teamId: id.nullable(),
  })
  .meta({ id: "StaffConversation" });
export type StaffConversation = z.infer<typeof staffConversation>;

export const newConversation = z.object({
  subject: text(MAX_SUBJECT_LENGTH).nullish(),
  context: contextClaim.optional(),
  channel: z.unknown().optional().describe('Staff only: "email", to write first.'),
  mailboxId: z.unknown().optional().describe("Staff only."),
  contactId: z.unknown().optional().describe("Staff only."),
});

export const conversationsQuery = z.object({
  ...paging,
  status: z
    .string()
    .transform((list) => list.split(","))
    .pipe(z.array(conversationStatus))
    .optional()
    .describe("One status, or several with commas between."),
  assignedTo: z
    .union([z.literal("me"), id], 'must be "me" or a UUID')
    .optional()
    .describe("Staff only."),
  applicationId: id.optional().describe("Staff only."),
  visitorId: id.optional().describe("Staff only. Prefer `contactId`, since proxies log addresses."),
  contactId: id.optional().describe("Staff only."),
  labelId: id.optional().describe("Staff only."),
  teamId: id.optional().describe("Staff only."),
  channel: channel.optional().describe("Staff only."),
  priority: z
    .enum([...priority.options, "none"])
    .optional()
    .describe("Staff only."),
  handledBy: z.enum(["staff", "bot"]).optional().describe("Staff only."),
  snoozed: z.stringbool().optional().describe("Staff only. Without it, both kinds are listed."),
  mentioned: z.stringbool().optional().describe("Staff only: those in which I was mentioned."),
  sort: z
    .enum(["recent", "waiting", "priority"])
    .optional()
    .describe("Staff only. `waiting` puts the longest wait first."),
  cursor: wholeNumber(0, Number.MAX_SAFE_INTEGER).optional().describe("Staff only: the last page's `nextCursor`."),
});
export type ConversationsQuery = z.infer<typeof conversationsQuery>;

export const conversationPage = z.object({
  conversations: z.array(z.union([staffConversation, conversation])),
  total: z.int(),
  limit: z.int(),
  offset: z.int(),
  nextCursor: z.int().nullable().optional().describe("For staff: pages on without repeats while the queue moves."),
});
export type ConversationPage = z.infer<typeof conversationPage>;
