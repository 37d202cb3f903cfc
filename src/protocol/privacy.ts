import * as z from "zod";
import { id, text } from "./fields";
import { visitorDetails } from "./visitors";

export const visitorAddress = z.object({ applicationId: id, visitorId: id });
export type VisitorAddress = z.infer<typeof visitorAddress>;

export const visitorQuery = z.object({
  query: text(500).describe("A whole email address, the site's own id for the person, or a visitor id."),
});

export const foundVisitor = visitorDetails.extend({
  applicationId: id,
  applicationName: z.string(),
  conversationCount: z.int(),
});
export type FoundVisitor = z.infer<typeof foundVisitor>;

export const erased = z.object({ conversations: z.int(), messages: z.int() });
export type Erased = z.infer<typeof erased>;

const days = "must be a whole number from 1 to 36500, or null";
export const retention = z.object({
  days: z.int(days).min(1, days).max(36_500, days).nullable().describe("Null keeps conversations for ever."),
});
export type Retention = z.infer<typeof retention>;
