import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { ChatResource } from "../../../protocol/jsonapi";
import { isPassing } from "../api";
import { t } from "../i18n";
import { PaneHeader, usePhone, useShortcut } from "../shell";
import { useObservable } from "../state";
import { MessageBox } from "../timeline";
import { IconButton, Notice } from "../ui";
import { ChatMessages } from "./chat-messages";
import { useThreadTimeline } from "./thread-timeline";
import { chatUrl } from "./urls";
import { useMembersOf } from "./use-chats";

interface ThreadPaneProps {
  chat: ChatResource;
  parentId: string;
  highlight: string | undefined;
}

export function ThreadPane({ chat, parentId, highlight }: ThreadPaneProps): ReactNode {
  const timeline = useThreadTimeline(chat.id, parentId);
  const { loaded, messages, error } = useObservable(timeline.state);
  const isMissing = error !== undefined && !isPassing(error);
  const isHeadless = loaded && messages[0]?.id !== parentId;
  const isPhone = usePhone();
  const colleagues = useMembersOf(chat);
  const [, navigate] = useLocation();
  const close = (): void => navigate(chatUrl(chat.id));
  useShortcut("escape", t("Close the thread"), close, { group: t("Team chats") });

  return (
    <section className="chat-thread" aria-label={t("Thread")}>
      <PaneHeader title={t("Thread")} subtitle={<bdi>{chat.attributes.name}</bdi>}>
        <IconButton icon={X} label={t("Close thread")} onClick={close} />
      </PaneHeader>
      <ChatMessages
        timeline={timeline}
        label={t("Replies")}
        highlight={highlight}
        filter={(message) => message.parentMessageId === parentId || message === messages[0]}
        inThread
      />
      {isHeadless && (
        <Notice>{t("The message that began this thread was deleted, so it takes no more replies.")}</Notice>
      )}
      {!isHeadless && !isMissing && (
        <MessageBox
          conversationId={chat.id}
          parentMessageId={parentId}
          colleagues={colleagues}
          label={t("Reply")}
          placeholder={t("Reply…")}
          autoFocus={!isPhone}
        />
      )}
    </section>
  );
}
