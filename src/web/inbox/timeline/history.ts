import type { Message } from "../../../protocol/messages";
import type { ServerEvent } from "../../../protocol/server-events";

/** An unbroken stretch of a conversation, oldest first. */
export interface History {
  messages: Message[];
  hasOlder: boolean;
  /** After a jump to an old message, the stretch may stop short of the present. */
  hasNewer: boolean;
  /** The newest message with nothing missing before it. It may since have been deleted. */
  cursor: string | undefined;
}

export function append(history: History, arrivals: Message[]): History {
  const known = new Set(history.messages.map(({ id }) => id));
  const added = arrivals.filter(({ id }) => !known.has(id));
  if (added.length === 0) return history;
  return { ...history, messages: [...history.messages, ...added], cursor: added.at(-1)?.id };
}

/** Applying an event twice does no harm, since a read and the socket may both bring it. */
export function applyEvent(history: History, event: ServerEvent): History {
  switch (event.type) {
    case "message:new":
      return history.hasNewer || precedes(event.payload, history) ? history : append(history, [event.payload]);
    case "message:edited":
    case "message:documents":
    case "message:updated": {
      const { messageId, ...fields } = event.payload;
      return {
        ...history,
        messages: history.messages.map((one) => (one.id === messageId ? { ...one, ...fields } : one)),
      };
    }
    case "message:deleted":
      return { ...history, messages: history.messages.filter(({ id }) => id !== event.payload.messageId) };
    default:
      return history;
  }
}

/** In a burst the socket can lag so far behind a read that it brings messages from before the page. */
function precedes(message: Message, { hasOlder, messages: [first] }: History): boolean {
  return hasOlder && first !== undefined && message.id < first.id && message.createdAt <= first.createdAt;
}
