import * as z from "zod";
import { id, timestamp } from "./fields";

const identifier = <Type extends string>(type: Type) => z.object({ type: z.literal(type), id });
const one = <Type extends string>(type: Type) => z.object({ data: identifier(type).nullable() });
const many = <Type extends string>(type: Type) => z.object({ data: z.array(identifier(type)) });

export const userResource = identifier("user")
  .extend({
    attributes: z.object({ name: z.string(), role: z.enum(["admin", "operator", "assistant", "visitor"]) }),
    relationships: z.object({}).optional(),
  })
  .meta({ id: "UserResource" });
export type UserResource = z.infer<typeof userResource>;

export const chatResource = identifier("chat")
  .extend({
    attributes: z.object({
      name: z.string().nullable().describe("A team chat's name, or a support conversation's subject."),
      kind: z.enum(["team", "support"]),
      status: z.enum(["pending", "active", "closed"]).nullable().describe("Null for a team chat."),
      unread_count: z.int().describe("For whoever is asking."),
      last_message: z
        .object({ author_id: id, author_name: z.string(), text: z.string().describe("Its first 200 characters.") })
        .nullable(),
      created_at: timestamp,
      updated_at: timestamp,
    }),
    relationships: z.object({ members: many("user") }),
  })
  .meta({ id: "ChatResource" });
export type ChatResource = z.infer<typeof chatResource>;

export const messageResource = identifier("message")
  .extend({
    attributes: z.object({
      author_id: id,
      chat_id: id,
      content: z.string().describe("Sanitized HTML."),
      created_at: timestamp,
      parent_message_id: id.nullable(),
      reply_count: z.int(),
      private: z.boolean().describe("A note, which only staff can see."),
      client_message_id: z.string().nullable(),
      edited_at: timestamp.nullable(),
      deleted_at: timestamp.nullable(),
    }),
    relationships: z.object({
      agent_message_feedbacks: many("agent_message_feedback"),
      author: one("user"),
      chat: one("chat"),
      message_documents: many("message_document"),
      message_reactions: many("message_reaction"),
      thread_bookmark: one("thread_bookmark"),
    }),
  })
  .meta({ id: "MessageResource" });
export type MessageResource = z.infer<typeof messageResource>;

export const documentResource = identifier("message_document")
  .extend({
    attributes: z.object({
      name: z.string(),
      extension: z.string(),
      upload_status: z.enum(["uploading", "uploaded"]),
      size: z.int().nullable().describe("In bytes, once uploaded."),
    }),
    relationships: z.object({ message: one("message") }),
  })
  .meta({ id: "DocumentResource" });
export type DocumentResource = z.infer<typeof documentResource>;

export const reactionResource = identifier("message_reaction")
  .extend({
    attributes: z.object({ emoji: z.string() }),
    relationships: z.object({ message: one("message"), user: one("user") }),
  })
  .meta({ id: "ReactionResource" });
export type ReactionResource = z.infer<typeof reactionResource>;

export const bookmarkResource = identifier("thread_bookmark")
  .extend({
    attributes: z.object({ created_at: timestamp }),
    relationships: z.object({ message: one("message") }),
  })
  .meta({ id: "BookmarkResource" });
export type BookmarkResource = z.infer<typeof bookmarkResource>;

export const feedbackRating = z.enum(["up", "down"]);
export type FeedbackRating = z.infer<typeof feedbackRating>;

export const feedbackResource = identifier("agent_message_feedback")
  .extend({
    attributes: z.object({ rating: feedbackRating, comment: z.string().nullable(), created_at: timestamp }),
    relationships: z.object({ message: one("message") }),
  })
  .meta({ id: "FeedbackResource" });
export type FeedbackResource = z.infer<typeof feedbackResource>;

export const resource = z
  .discriminatedUnion("type", [
    userResource,
    chatResource,
    messageResource,
    documentResource,
    reactionResource,
    bookmarkResource,
    feedbackResource,
  ])
  .meta({ id: "Resource" });
export type Resource = z.infer<typeof resource>;
export type ResourceType = Resource["type"];
export type ResourceOf<Type extends ResourceType> = Extract<Resource, { type: Type }>;

/** What JSON:API calls a document. Here that word means a file. */
export interface Answer<Data> {
  data: Data;
  included?: Resource[];
  links?: { next: string | null };
}

export function answerWith<Data>(data: z.ZodType<Data>): z.ZodType<Answer<Data>> {
  return z.object({
    data,
    included: z.array(resource).optional(),
    links: z.object({ next: z.string().nullable().describe("Null on the last page.") }).optional(),
  });
}

export const jsonApiErrors = z
  .object({
    errors: z.array(
      z.object({
        status: z.string(),
        code: z.string().describe("A code to branch on, such as `not_found`."),
        title: z.string(),
        detail: z.string().describe("The cause, for a person to read."),
        source: z.partialRecord(z.enum(["pointer", "parameter", "header"]), z.string()).optional(),
        meta: z.object({ retry_after: z.int() }).optional(),
      }),
    ),
  })
  .meta({ id: "JsonApiErrors" });
export type JsonApiErrors = z.infer<typeof jsonApiErrors>;
