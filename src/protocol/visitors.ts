import * as z from "zod";
import { id, timestamp } from "./fields";

export const visitorDetails = z.object({
  id,
  name: z.string().nullable(),
  email: z.string().nullable(),
  externalId: z.string().nullable(),
  verified: z.boolean().describe("Whether the site signed `externalId`."),
  metadata: z.record(z.string(), z.unknown()).nullable(),
  createdAt: timestamp,
});
export type VisitorDetails = z.infer<typeof visitorDetails>;

/** An address without its query and fragment, which often hold secrets. Anything else is dropped, and costs no message. */
const place = z
  .string()
  .transform((given) => {
    const url = URL.parse(given);
    return url && /^https?:$/.test(url.protocol) ? (url.origin + url.pathname).slice(0, 500) : null;
  })
  .nullish();
const shortText = (maxLength: number) =>
  z
    .string()
    .transform((given) => given.slice(0, maxLength).toWellFormed() || null)
    .nullish();

export const contextClaim = z
  .object({ page: place, referrer: place, browser: shortText(300), language: shortText(35), timeZone: shortText(64) })
  .describe("Visitors only: where they are. `browser` is the User-Agent. What is left out stays as it was.");
export type ContextClaim = z.infer<typeof contextClaim>;

const known = z.string().nullable();
export const visitorContext = z.object({
  page: known,
  referrer: known,
  browser: known,
  language: known,
  timeZone: known,
  online: z.boolean().describe("A page of theirs is following this conversation."),
});
export type VisitorContext = z.infer<typeof visitorContext>;
