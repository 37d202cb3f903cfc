import * as z from "zod";
import { id, name, timestamp } from "./fields";

const url = z.url({ protocol: /^https?$/, error: "must be an address such as https://example.com/bot" }).max(2000);

export const newBot = z.object({ name, url, applicationId: id });
export type NewBot = z.infer<typeof newBot>;

export const botEdit = z.object({ name: name.optional(), url: url.optional() });
export type BotEdit = z.infer<typeof botEdit>;

export const outsideBot = z
  .object({ id, name: z.string(), url: z.string(), applicationId: id, createdAt: timestamp })
  .meta({ id: "Bot" });
export type OutsideBot = z.infer<typeof outsideBot>;

export const createdBot = outsideBot.extend({
  token: z.string().describe("Shown once. It opens the bot's own conversations."),
  secret: z.string().describe("Shown once. Its events are signed with it, as webhooks are."),
});
export type CreatedBot = z.infer<typeof createdBot>;

/** The `detail` of a `handed_over` event. */
export const handoverReason = z.enum(["asked", "not_found", "unsure", "failed", "limit", "silent", "bot", "staff"]);
export type HandoverReason = z.infer<typeof handoverReason>;

export const botReport = z.object({
  conversations: z.int().describe("Those that began with the assistant or a bot."),
  settled: z.int().describe("Resolved after an answer, with no handover."),
  handedOver: z.int(),
  reasons: z.array(z.object({ reason: handoverReason, count: z.int() })),
  unanswered: z
    .array(z.object({ conversationId: id, question: z.string(), createdAt: timestamp }))
    .describe("The latest 100 questions that no article answered."),
});
export type BotReport = z.infer<typeof botReport>;
