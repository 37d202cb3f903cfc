import * as z from "zod";
import { id } from "./fields";
import { clientMessageId, messageDraft, messageEdit } from "./messages";

const room = z.object({ conversationId: id });
const typing = room.extend({ private: z.boolean().optional().describe("Staff only: typing a note.") });

function event<Type extends string, Payload extends z.ZodType>(
  type: Type,
  payload: Payload,
): z.ZodObject<{ type: z.ZodLiteral<Type>; payload: Payload }> {
  return z.object({ type: z.literal(type), payload });
}

export const clientEvent = z.discriminatedUnion("type", [
  event("message:send", messageDraft.extend({ conversationId: id, clientMessageId })),
  event("message:edit", messageEdit.extend({ conversationId: id, messageId: id })),
  event("message:delete", room.extend({ messageId: id })),
  event("room:join", room.extend({ lastMessageId: id.nullish() })),
  event("room:leave", room),
  event("typing:start", typing),
  event("typing:stop", typing),
  event("attention", z.object({ looking: z.boolean() })),
  z.object({ type: z.literal("ping") }),
]);

/** As the server sees it, with defaults filled in. */
export type ClientEvent = z.output<typeof clientEvent>;
/** As a client may write it. */
export type ClientEventInput = z.input<typeof clientEvent>;
