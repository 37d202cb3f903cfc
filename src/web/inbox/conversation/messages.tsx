import type { ReactNode } from "react";
import { useSearchParams } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import type { Message } from "../../../protocol/messages";
import { AssistantFeedback } from "../chats/assistant-feedback";
import { t, tx } from "../i18n";
import { useFeed } from "../queue/use-feed";
import { useObservable } from "../state";
import { type Timeline, TimelineView } from "../timeline";
import { Time } from "../ui";
import { useEventRemarks } from "./events";
import { ReplyStatus } from "./reply-status";

export function useLinkedMessage(): string | undefined {
  return useSearchParams()[0].get("message")?.toLowerCase();
}

export function Messages({
  conversation,
  timeline,
}: {
  conversation: StaffConversation;
  timeline: Timeline;
}): ReactNode {
  const { id, visitor, contact, subject, createdAt, lastReadMessageId } = conversation;
  const feed = useFeed();
  const { messages } = useObservable(timeline.state);
  const lastReply = messages.findLast(isReply);
  const lastSeen = messages.slice(0, seenCount(messages, lastReadMessageId)).findLast(isReply);

  function footer(message: Message): ReactNode {
    if (message.senderRole === "assistant" && message.private) return <AssistantFeedback message={message} />;
    if (message.email) return undefined;
    if (message !== lastSeen && message !== lastReply) return undefined;
    return <ReplyStatus seen={message === lastSeen} sentAt={message.createdAt} visitorEmail={visitor.email} />;
  }

  return (
    <TimelineView
      timeline={timeline}
      label={t("Messages")}
      highlight={useLinkedMessage()}
      contact={contact}
      remarks={useEventRemarks(conversation)}
      footer={footer}
      onRead={() => conversation.unreadCount > 0 && feed.load(id).catch(() => {})}
      intro={
        <p className="conversation-remark">
          {subject && <strong dir="auto">{subject}</strong>}
          {tx("Started {time}", { time: <Time at={createdAt} format="full" /> })}
        </p>
      }
    />
  );
}

function isReply(message: Message): boolean {
  return message.senderRole === "operator" && !message.private;
}

/** How many of these the visitor has read. Their mark may be on a message that is deleted or not loaded. */
function seenCount(messages: Message[], lastReadId: string | null): number {
  if (!lastReadId) return 0;
  const index = messages.findIndex(({ id }) => id === lastReadId);
  // Message ids rise with time.
  return 1 + (index === -1 ? messages.findLastIndex(({ id }) => id < lastReadId) : index);
}
