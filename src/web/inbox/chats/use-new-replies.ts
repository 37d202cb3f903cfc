import { useState } from "react";
import type { Message } from "../../../protocol/messages";
import { useMe } from "../api";
import type { TimelineState } from "../timeline/timeline";

/**
 * The latest reply in each thread that has moved since I last looked. Replies count as unread but are not shown in the
 * chat itself, so without this an unread chat could seem to hold nothing new.
 */
export function useNewReplies(state: TimelineState, unreadCount: number, openThread: string | undefined): Message[] {
  const myId = useMe().id;
  const [unreadAtFirst] = useState(unreadCount);
  const [readUpTo, setReadUpTo] = useState<string>();
  const [seen, setSeen] = useState<Record<string, string>>({});

  if (readUpTo === undefined) {
    const byOthers = state.messages.filter(({ senderId }) => senderId !== myId);
    if (state.loaded && !state.hasNewer) setReadUpTo(byOthers.at(-unreadAtFirst - 1)?.id ?? "");
    return [];
  }

  const latest = new Map(state.messages.map((message) => [message.parentMessageId, message]));
  const inOpenThread = openThread && latest.get(openThread);
  if (inOpenThread && seen[openThread] !== inOpenThread.id) setSeen({ ...seen, [openThread]: inOpenThread.id });

  // Message ids rise with time.
  return [...latest.values()].filter(
    ({ id, senderId, parentMessageId }) =>
      parentMessageId && senderId !== myId && id > readUpTo && id > (seen[parentMessageId] ?? ""),
  );
}
