import * as z from "zod";
import { id, paging, text, timestamp } from "./fields";
import { MAX_FILES_PER_MESSAGE } from "./limits";
import { mailDetails, recipients } from "./mail";
import { contextClaim } from "./visitors";

export const contentFormat = z.enum(["plain", "lexical"]);

export const senderRole = z.enum(["visitor", "operator", "assistant"]).describe("Admins appear as `operator`.");
export type SenderRole = z.infer<typeof senderRole>;

export const messageFile = z
  .object({
    id,
    name: z.string(),
    extension: z.string(),
    uploadStatus: z.enum(["uploading", "uploaded"]),
    size: z.int().nullable().describe("In bytes, once uploaded."),
  })
  .meta({ id: "Document" });
export type MessageFile = z.infer<typeof messageFile>;

export const fileDraft = z.object({
  name: text(255),
  extension: z
    .string()
    .trim()
    .overwrite((extension) => extension.replace(/^\./, ""))
    .regex(/^[\p{L}\p{N}._+~-]{0,32}$/u, "must be up to 32 letters or digits"),
});
export type FileDraft = z.infer<typeof fileDraft>;

export const reaction = z.object({ id, userId: id, emoji: z.string() });
export type Reaction = z.infer<typeof reaction>;

export const messageContent = z.object({
  content: z.string().describe("Plain text, or a Lexical state as a JSON string."),
  contentFormat,
  contentHtml: z.string().nullable().describe("Sanitized HTML for rich text; null for plain text."),
  contentText: z.string().optional().describe("Rich text as readable plain text."),
});
export type MessageContent = z.infer<typeof messageContent>;

export const message = z
  .object({
    id,
    conversationId: id,
    senderId: id,
    senderName: z.string(),
    senderRole,
    type: z.literal("text"),
    ...messageContent.shape,
    createdAt: timestamp,
    editedAt: timestamp.nullable(),
    clientMessageId: z.string().nullable(),
    private: z.boolean().describe("A note, which only staff can see."),
    documents: z.array(messageFile),
    email: mailDetails.optional().describe("For staff, on a message that came or goes by email."),
    quickReplies: z.array(z.string()).optional().describe("Answers that a bot offers as buttons."),
    parentMessageId: id.optional().describe("On a reply in a thread."),
    replyCount: z.int().optional().describe("For staff, when there are replies."),
    reactions: z.array(reaction).optional().describe("For staff, when there are any."),
    deletedAt: timestamp.optional().describe("Only in the answer to a repeated send of a message since deleted."),
  })
  .meta({ id: "Message" });
export type Message = z.infer<typeof message>;

export const clientMessageId = z
  .string()
  .min(1, "must not be empty")
  .max(255, "must be at most 255 characters")
  .refine((value) => value.isWellFormed(), "must be valid Unicode")
  .describe("Chosen by the client. Sending it again stores nothing new.");

export const messageEdit = z.object({
  content: z.string().describe("Up to 5,000 characters after trimming (10,000 on the socket), or a Lexical state."),
  contentFormat: contentFormat.default("plain"),
  private: z.boolean().optional().describe("Staff only: a note. An edit cannot change it."),
});
export type MessageEdit = z.infer<typeof messageEdit>;

export const messageDraft = messageEdit.extend({
  clientMessageId: clientMessageId.nullish(),
  context: contextClaim.optional(),
  email: recipients.optional().describe("Staff only: whom a reply by email goes to, if not those of the last mail."),
  quickReplies: z.array(text(60)).max(6).optional().describe("Bots only: answers to offer as buttons."),
  parentMessageId: id.nullish().describe("Reply in this message's thread."),
  documents: z
    .array(fileDraft)
    .max(MAX_FILES_PER_MESSAGE, `must be at most ${MAX_FILES_PER_MESSAGE} files`)
    .optional()
    .describe("Files to attach. Upload each one's bytes afterwards."),
});
export type MessageDraft = z.infer<typeof messageDraft>;

export const historyQuery = z.object({
  ...paging,
  order: z.enum(["asc", "desc"]).default("asc"),
  before: id.optional().describe("Only messages older than this one."),
  after: id.optional().describe("Only messages newer than this one."),
});
export type HistoryQuery = z.infer<typeof historyQuery>;

export const historyPage = z.object({
  messages: z.array(message),
  limit: z.int(),
  offset: z.int(),
  cutShort: z.literal(true).optional().describe("The page reached its limit in size, and more messages follow."),
});
export type HistoryPage = z.infer<typeof historyPage>;
