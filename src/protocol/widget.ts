import * as z from "zod";
import { email, id, name, text, timestamp } from "./fields";
import { withoutInvisible } from "./text";

const MAX_METADATA_BYTES = 8 * 1024;
const MAX_METADATA_DEPTH = 16;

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
  })
  .meta({ id: "Appearance" });
export type Appearance = z.infer<typeof appearance>;

export const widgetSettings = z.object({
  appearance,
  availability: z.object({ online: z.boolean(), opensAt: timestamp.nullable() }),
  maxUploadBytes: z.int(),
  emailsReplies: z.boolean().describe("Whether replies that go unread are sent to a visitor's address."),
  now: timestamp.describe("The server's time, by which the edit window runs."),
  settings: z.record(z.string(), z.unknown()).describe("The appearance as `@deliverychat/sdk` reads it."),
});
export type WidgetSettings = z.infer<typeof widgetSettings>;

/** Sites fill these from their own records, where "unknown" is often an empty or blank string. */
function detail<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null | undefined> {
  const isBlank = (value: unknown): boolean => typeof value === "string" && withoutInvisible(value).trim() === "";
  return z.preprocess((value) => (isBlank(value) ? null : value), schema.nullish()).optional();
}

function fitsDepth(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((child) => fitsDepth(child, levels - 1));
}

export const identityClaim = z.object({
  name: detail(name),
  email: detail(email),
  externalId: detail(z.preprocess((value) => (Number.isSafeInteger(value) ? String(value) : value), text(255))),
  metadata: detail(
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
  hmac: detail(z.string()).describe("Hex HMAC-SHA256 of `externalId` under the application's identity secret."),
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
