import type { Message } from "../../../protocol/messages";
import type { ServerEvent } from "../../../protocol/server-events";
import type { State } from "./state";

/** What an event changes. Replays repeat events, so applying one twice changes nothing more. */
export function applyEvent(state: State, event: ServerEvent): Partial<State> {
  const revise = (id: string, change: (message: Message) => Partial<Message>): Partial<State> => ({
    messages: state.messages.map((message) => (message.id === id ? { ...message, ...change(message) } : message)),
  });
  const moveTo = (status: "pending" | "active" | "closed", assignedToName: string | null): Partial<State> =>
    state.conversation
      ? { conversation: { ...state.conversation, status, assignedToName }, typist: undefined, handledBy: "staff" }
      : {};

  switch (event.type) {
    case "message:new":
      return append(state, [event.payload]);
    case "messages:sync":
      return append(state, event.payload.messages);
    case "message:edited": {
      const { messageId, content, contentHtml, contentText, editedAt } = event.payload;
      const edit = { content, contentHtml, contentText, editedAt };
      return revise(messageId, (message) => (editedAt < (message.editedAt ?? "") ? {} : edit));
    }
    case "message:documents":
      return revise(event.payload.messageId, () => ({ documents: event.payload.documents }));
    case "message:deleted": {
      const { messageId } = event.payload;
      if (state.deleted.includes(messageId)) return {};
      return {
        messages: state.messages.filter(({ id }) => id !== messageId),
        deleted: [...state.deleted, messageId],
        changing: state.changing?.message.id === messageId ? undefined : state.changing,
      };
    }
    case "typing:start":
      return event.payload.senderRole === "visitor" ? {} : { typist: event.payload.userName };
    case "typing:stop":
      return { typist: undefined };
    case "conversation:accepted":
      return moveTo("active", event.payload.assignedToName);
    case "conversation:released":
      return moveTo("pending", null);
    case "conversation:resolved":
      return moveTo("closed", null);
    default:
      return {};
  }
}

export function idsOfReplies(messages: Message[]): string[] {
  return messages.filter(({ senderRole }) => senderRole !== "visitor").map(({ id }) => id);
}

function append(state: State, arrived: Message[]): Partial<State> {
  const known = new Set([...state.messages.map(({ id }) => id), ...state.deleted]);
  const fresh = arrived.filter(({ id }) => !known.has(id));
  if (fresh.length === 0) return {};
  const replies = idsOfReplies(fresh);
  return {
    messages: [...state.messages, ...fresh],
    replies: [...state.replies, ...replies],
    typist: replies.length > 0 ? undefined : state.typist,
  };
}
