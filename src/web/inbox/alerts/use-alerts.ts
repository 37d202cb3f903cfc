import { useEffect } from "react";
import { useLocation } from "wouter";
import type { Mention } from "../../../protocol/queue";
import { reread, useMe, useMentions, useReconnected, useServerEvent } from "../api";
import { contactName } from "../contacts/contact-name";
import { t } from "../i18n";
import { useFeed, useQueueList } from "../queue/use-feed";
import { useTotal } from "../queue/use-total";
import { queryClient } from "../shell";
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
          const title = contactName(change.now.contact);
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
    const body = t("{senderName} left a note", { senderName: message.senderName });
    alertMe({ key: message.id, path, title: contactName(conversation.contact), body, open: () => navigate(path) });
  });

  const { rows: mine = [] } = useObservable(useQueueList({ view: "mine" }).state);
  return useTotal({ view: "waiting" }) + mine.filter(({ unreadCount }) => unreadCount > 0).length;
}

/** Alerts me to mentions, and counts those in notes that I have not read. Team chats have their own count. */
export function useMentionAlerts(): number {
  const [, navigate] = useLocation();
  const mentions = useMentions();
  useReconnected(() => reread("mentions"));
  useServerEvent("conversation:read", ({ conversationId }) => {
    if (mentions.some((each) => each.unread && each.conversationId === conversationId)) void reread("mentions");
  });
  useServerEvent("mention:new", async ({ messageId }) => {
    await reread("mentions");
    const mention = queryClient
      .getQueryData<Mention[]>(["mentions", "list"])
      ?.find((each) => each.messageId === messageId);
    if (!mention) return;
    const { senderName, text: body } = mention;
    const path = `/${mention.inTeamChat ? "chats" : "inbox"}/${mention.conversationId}`;
    alertMe({
      key: messageId,
      path,
      title: t("{senderName} mentioned you", { senderName }),
      body,
      open: () => navigate(`${path}?message=${messageId}`),
    });
  });
  return mentions.filter(({ unread, inTeamChat }) => unread && !inTeamChat).length;
}
