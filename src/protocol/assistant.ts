import * as z from "zod";
import { foundArticle } from "./articles";
import { handoverReason } from "./bots";
import { blankAsNull, id, text } from "./fields";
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
  answersVisitors: z
    .enum(["never", "away", "always"])
    .describe("`away` means while visitors are told that nobody is there."),
});
export type Guidance = z.infer<typeof guidance>;

export const task = z.enum(["reply", "improve", "mention", "visitor", "trial", "embedding"]);
export type Task = z.infer<typeof task>;

const counts = z.object({
  requests: z.int(),
  failures: z.int().describe("Those of `requests` that gave no answer."),
  inputTokens: z.int().describe("As the provider reports them."),
  outputTokens: z.int(),
});
export type Counts = z.infer<typeof counts>;

export const usage = z.object({
  limits: z.object({ perMinute: z.int(), perDay: z.int(), visitorShare: z.int().describe("In percent.") }),
  requestsToday: z.int(),
  days: z
    .array(counts.extend({ day: z.string() }))
    .describe("Those of the last 30 days (UTC) with any use, newest first."),
  people: z.array(counts.extend({ userId: id, name: z.string() })),
  tasks: z.array(counts.extend({ task })),
});
export type Usage = z.infer<typeof usage>;

export const trialRequest = z.object({ question: text(2000) });

export const trial = z.object({
  answer: z.string().nullable().describe("Markdown, or null where it would hand over."),
  handover: handoverReason.nullable(),
  sources: z.array(foundArticle),
});
export type Trial = z.infer<typeof trial>;

export const providerSettings = z.object({
  baseUrl: z.url({ protocol: /^https?$/, error: "must be an address such as https://api.openai.com/v1" }).max(2000),
  model: text(200),
  apiKey: z
    .string()
    .trim()
    .max(2000)
    .regex(/^[ -~]*$/, "must be printable ASCII")
    .optional()
    .describe("It is never shown. Left out, it stays, unless the address changes."),
  embeddingModel: blankAsNull(text(200)),
});
export type ProviderInput = z.infer<typeof providerSettings>;

export const providerStatus = z.object({
  baseUrl: z.string().nullable().describe("Without its login and query."),
  model: z.string().nullable(),
  embeddingModel: z.string().nullable(),
  hasApiKey: z.boolean(),
  setByFlags: z.boolean(),
  mayChange: z.boolean(),
});
export type ProviderStatus = z.infer<typeof providerStatus>;
