import { useEffect } from "react";
import { useLocation } from "wouter";
import { useMe, useServerEvent } from "../api";
import { useFeed, useQueueList } from "../queue/use-feed";
import { useTotal } from "../queue/use-total";
import { visitorName } from "../queue/visitor-name";
import { useObservable } from "../state";
import { alertMe } from "./alert";
import { reasonToAlert } from "./reason";

const MAX_AT_ONCE = 3;

/** Alerts me to what needs me, and counts it: conversations that wait, and mine with something unread. */
export function useAlerts(): number {
  const feed = useFeed();
  const myId = useMe().id;
  const [, navigate] = useLocation();

  useEffect(
    () =>
      feed.changed.listen((changes) => {
        let left = MAX_AT_ONCE;
        for (const change of changes) {
          const body = feed.openedAt !== undefined && reasonToAlert(change, myId, feed.openedAt);
          if (!body || !change.now || left-- <= 0) continue;
          const path = `/inbox/${change.id}`;
          const title = visitorName(change.now.visitor);
          alertMe({ key: `${change.id}@${change.now.updatedAt}`, path, title, body, open: () => navigate(path) });
        }
      }),
    [feed, myId, navigate],
  );

  // A note leaves no trace in the queue, so the feed does not tell of it.
  useServerEvent("message:new", (message) => {
    const conversation = feed.known.get(message.conversationId);
    const isColleagues = message.senderId !== myId && message.senderRole !== "assistant";
    if (!message.private || !isColleagues || conversation?.assignedTo !== myId) return;
    const path = `/inbox/${conversation.id}`;
    const body = `${message.senderName} left a note`;
    alertMe({ key: message.id, path, title: visitorName(conversation.visitor), body, open: () => navigate(path) });
  });

  const { rows: mine = [] } = useObservable(useQueueList({ view: "mine" }).state);
  return useTotal({ view: "waiting" }) + mine.filter(({ unreadCount }) => unreadCount > 0).length;
}
