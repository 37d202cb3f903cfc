import type { ServerEvent } from "../../../protocol/server-events";
import { ApiError, api } from "../api";
import { append, applyEvent, type History } from "./history";

const PAGE_SIZE = 50;

export async function readLatest(id: string): Promise<History> {
  const { messages, hasOlder } = await readBefore(id, undefined);
  return { messages, hasOlder, hasNewer: false, cursor: messages.at(-1)?.id };
}

/** A page to either side of the message, or the latest page if there is no such message. */
export async function readAround(id: string, messageId: string): Promise<History> {
  try {
    const { messages, hasOlder } = await readBefore(id, messageId);
    const older = { messages, hasOlder, hasNewer: true, cursor: messages.at(-1)?.id };
    return await readNewer(id, older);
  } catch (error) {
    if (error instanceof ApiError && [400, 404].includes(error.status)) return readLatest(id);
    throw error;
  }
}

export async function readOlder(id: string, history: History): Promise<History> {
  if (!history.hasOlder) return history;
  const older = await readBefore(id, history.messages[0]?.id);
  return { ...history, messages: [...older.messages, ...history.messages], hasOlder: older.hasOlder };
}

/** One round of the replay: changes to the messages that are here, and the next page after them. */
export async function readNewer(id: string, history: History): Promise<History> {
  const { events, hasMore } = await readChanges(id, history);
  const arrivals = events.flatMap((event) => (event.type === "messages:sync" ? event.payload.messages : []));
  return { ...append(events.reduce(applyEvent, history), arrivals), hasNewer: hasMore };
}

/** Everything that was missed. A stretch in the past takes the changes to its own messages, and stays where it is. */
export async function readMissed(id: string, history: History): Promise<History> {
  if (history.hasNewer) return (await readChanges(id, history)).events.reduce(applyEvent, history);
  let caughtUp = await readNewer(id, history);
  while (caughtUp.hasNewer) caughtUp = await readNewer(id, caughtUp);
  return caughtUp;
}

function readChanges(id: string, { cursor }: History): Promise<{ events: ServerEvent[]; hasMore: boolean }> {
  return api.get(`/conversations/${id}/changes`, { lastMessageId: cursor });
}

async function readBefore(id: string, before: string | undefined): Promise<Pick<History, "messages" | "hasOlder">> {
  const query = { order: "desc", limit: PAGE_SIZE, before };
  const { messages, cutShort } = await api.get(`/conversations/${id}/messages`, query);
  return { messages: messages.reverse(), hasOlder: cutShort ?? messages.length === PAGE_SIZE };
}
