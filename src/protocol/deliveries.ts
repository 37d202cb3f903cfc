import * as z from "zod";
import { id, paging, timestamp, wholeNumber } from "./fields";

export const delivery = z
  .object({
    id: id.describe("A webhook's receiver sees it as `webhook-id`."),
    type: z.string().describe("A webhook's event, or an email's kind: `account`, `waiting` or `replies`."),
    conversationId: id.nullable(),
    recipient: z.string().nullable().describe("An email's address."),
    status: z.enum(["pending", "delivered", "failed", "skipped"]),
    attempts: z.int(),
    lastAttemptAt: timestamp.nullable(),
    responseStatus: z.int().nullable().describe("The receiver's last HTTP or SMTP status."),
    error: z.string().nullable().describe("Why the last attempt failed, or why it was skipped."),
    nextAttemptAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .meta({ id: "Delivery" });
export type Delivery = z.infer<typeof delivery>;

export const deliveryQuery = z.object({
  limit: paging.limit,
  cursor: wholeNumber(0, Number.MAX_SAFE_INTEGER).optional().describe("The last page's `nextCursor`."),
});
export type DeliveryQuery = z.infer<typeof deliveryQuery>;

export const deliveryPage = z.object({ deliveries: z.array(delivery), nextCursor: z.int().nullable() });
export type DeliveryPage = z.infer<typeof deliveryPage>;
