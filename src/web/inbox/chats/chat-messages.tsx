import { Bookmark, MessageSquareReply } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { Message } from "../../../protocol/messages";
import { t } from "../i18n";
import { TimelineView } from "../timeline";
import { IconButton } from "../ui";
import { AssistantFeedback } from "./assistant-feedback";
import { AddReaction, Reactions } from "./reactions";
import { chatUrl } from "./urls";
import { setBookmark, useBookmarked } from "./use-bookmarks";
import "./chat-messages.css";

type Passed = "timeline" | "label" | "highlight" | "filter" | "intro" | "outro" | "onRead";

/** A timeline with what team chats add to each message. */
export function ChatMessages(
  props: Pick<ComponentProps<typeof TimelineView>, Passed> & { inThread?: boolean },
): ReactNode {
  const { inThread, ...view } = props;
  const { timeline } = view;
  const bookmarked = useBookmarked(timeline.conversationId);
  const [, navigate] = useLocation();
  const threadUrl = ({ conversationId, id }: Message): string => chatUrl(conversationId, { thread: id });

  const actions = (message: Message): ReactNode => (
    <>
      <AddReaction message={message} timeline={timeline} />
      {!inThread && !message.parentMessageId && (
        <IconButton
          size="sm"
          icon={MessageSquareReply}
          label={t("Reply in thread")}
          onClick={() => navigate(threadUrl(message))}
        />
      )}
      <IconButton
        size="sm"
        icon={Bookmark}
        label={t("Bookmark")}
        aria-pressed={bookmarked.has(message.id)}
        onClick={() => setBookmark(message, !bookmarked.has(message.id))}
      />
    </>
  );

  const footer = (message: Message): ReactNode => (
    <>
      <div className="chat-marks">
        {message.senderRole === "assistant" && <AssistantFeedback message={message} />}
        {Boolean(message.reactions?.length) && <Reactions message={message} timeline={timeline} />}
        {!inThread && Boolean(message.replyCount) && (
          <Link className="chat-replies" href={threadUrl(message)}>
            <MessageSquareReply aria-hidden />
            {countReplies(message)}
          </Link>
        )}
        {!inThread && message.parentMessageId && (
          <span className="message-status">{t("Reply to a deleted message")}</span>
        )}
        {bookmarked.has(message.id) && (
          <span className="message-status">
            <Bookmark aria-hidden />
            {t("Bookmarked")}
          </span>
        )}
      </div>
      {inThread && Boolean(message.replyCount) && <div className="chat-thread-rule">{countReplies(message)}</div>}
    </>
  );

  return <TimelineView {...view} layout="rows" editWindow={false} actions={actions} footer={footer} />;
}

function countReplies({ replyCount }: Message): string {
  return t("{count, plural, one {# reply} other {# replies}}", { count: replyCount });
}
