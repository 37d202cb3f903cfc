import * as z from "zod";
import { blankAsNull, email, id, name, text, timestamp } from "./fields";

const MAX_METADATA_BYTES = 8 * 1024;
const MAX_METADATA_DEPTH = 16;

export const preChatForm = z.object({
  name: z.boolean(),
  email: z.boolean(),
  fields: z
    .array(
      z.object({
        label: text(60),
        required: z.boolean().default(false),
        choices: z.array(text(60)).max(20).default([]).describe("Without any, it is a text field."),
      }),
    )
    .max(5)
    .default([])
    .describe("The answers go into the visitor's `metadata`, under these labels."),
});
export type PreChatForm = z.infer<typeof preChatForm>;

export const appearance = z
  .object({
    color: z
      .string()
      .trim()
      .toLowerCase()
      .regex(/^#[0-9a-f]{6}$/, "must be a colour such as #0f766e"),
    title: text(60).nullable().describe("Null for the default, in the visitor's language."),
    greeting: text(500).nullable().describe("Null for the default, in the visitor's language."),
    position: z.enum(["right", "left"]),
    sound: z
      .boolean()
      .optional()
      .describe("Play one when a reply comes to a closed chat. Left out, it stays as it is."),
    suggestArticles: z
      .boolean()
      .optional()
      .describe("Search the articles as a first message is typed, which sends the typing."),
    form: preChatForm.nullish().describe("What to ask before the first message. Left out, it stays as it is."),
  })
  .meta({ id: "Appearance" });
export type Appearance = z.infer<typeof appearance>;

export const widgetSettings = z.object({
  appearance,
  availability: z.object({ online: z.boolean(), opensAt: timestamp.nullable() }),
  logoId: id.nullable().describe("A picture, at `/api/v1/pictures/:id`."),
  photoIds: z.record(id, id).describe("Staff members' pictures, by their `senderId`."),
  sharedHistory: z.boolean(),
  hasArticles: z.boolean(),
  maxUploadBytes: z.int(),
  emailsReplies: z.boolean().describe("Whether replies that go unread are sent to a visitor's address."),
  now: timestamp.describe("The server's time, by which the edit window runs."),
  settings: z.record(z.string(), z.unknown()).describe("The appearance as `@deliverychat/sdk` reads it."),
});
export type WidgetSettings = z.infer<typeof widgetSettings>;

export const attendance = z.object({
  answering: z.string().nullable().describe("The assignee's name, while they are online."),
  asksForEmail: z.boolean().describe("A rule wants the visitor asked for an address."),
  handledBy: z.enum(["staff", "bot"]),
});
export type Attendance = z.infer<typeof attendance>;

function fitsDepth(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((child) => fitsDepth(child, levels - 1));
}

export const identityClaim = z.object({
  name: blankAsNull(name),
  email: blankAsNull(email),
  externalId: blankAsNull(z.preprocess((value) => (Number.isSafeInteger(value) ? String(value) : value), text(255))),
  metadata: blankAsNull(
    z
      .record(z.string(), z.unknown())
      // First, because measuring very deep JSON overflows the stack.
      .refine((value) => fitsDepth(value, MAX_METADATA_DEPTH), {
        error: `must be nested at most ${MAX_METADATA_DEPTH} deep`,
        abort: true,
      })
      .refine(
        (value) => new Blob([JSON.stringify(value)]).size <= MAX_METADATA_BYTES,
        `must be at most ${MAX_METADATA_BYTES} bytes of JSON`,
      ),
  ),
  hmac: blankAsNull(z.string()).describe("Hex HMAC-SHA256 of `externalId` under the application's identity secret."),
  token: blankAsNull(z.string().max(16_384)).describe(
    "An HS256 JWT under the identity secret, with `sub`, `exp` and optionally `name`, `email` and `metadata`.",
  ),
});
export type IdentityClaim = z.infer<typeof identityClaim>;

export const identity = z
  .object({
    id,
    anonymousUserId: id,
    organizationId: id,
    externalId: z.string().nullable(),
    email: z.string().nullable(),
    name: z.string().nullable(),
    metadata: z.record(z.string(), z.unknown()).nullable(),
    hmacVerified: z.boolean(),
  })
  .meta({ id: "Identity" });
export type Identity = z.infer<typeof identity>;
