import * as z from "zod";
import { id, text } from "./fields";
import { MAX_LENGTH_ON_SOCKET } from "./limits";
import { isLongerThan } from "./text";

export const replyRequest = z.object({ conversationId: id });

export const improveRequest = replyRequest.extend({
  draft: text(MAX_LENGTH_ON_SOCKET).describe("Plain text or Markdown."),
});

export const suggestion = z.object({
  text: z.string().describe("Markdown with only paragraphs, bold, headings 1 to 3, and bullet and numbered lists."),
});
export type Suggestion = z.infer<typeof suggestion>;

export const assistantStatus = z.object({ configured: z.boolean(), model: z.string().nullable() });
export type AssistantStatus = z.infer<typeof assistantStatus>;

function notes(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .refine((value) => !isLongerThan(value, maxLength), `must be at most ${maxLength} characters`)
    .refine((value) => value.isWellFormed(), "must be valid Unicode")
    .meta({ maxLength });
}

export const guidance = z.object({
  instructions: notes(4000).describe("How to write: tone, and what to offer or avoid."),
  facts: notes(16_000).describe("What it may state: prices, delivery times, policies."),
});
export type Guidance = z.infer<typeof guidance>;

export const task = z.enum(["reply", "improve", "mention"]);
export type Task = z.infer<typeof task>;

const counts = z.object({
  requests: z.int(),
  failures: z.int().describe("Those of `requests` that gave no answer."),
  inputTokens: z.int().describe("As the provider reports them."),
  outputTokens: z.int(),
});
export type Counts = z.infer<typeof counts>;

export const usage = z.object({
  limits: z.object({ perMinute: z.int(), perDay: z.int() }),
  requestsToday: z.int(),
  days: z
    .array(counts.extend({ day: z.string() }))
    .describe("Those of the last 30 days (UTC) with any use, newest first."),
  people: z.array(counts.extend({ userId: id, name: z.string() })),
  tasks: z.array(counts.extend({ task })),
});
export type Usage = z.infer<typeof usage>;
