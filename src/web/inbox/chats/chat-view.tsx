import { Hash, MessageSquareReply } from "lucide-react";
import type { ReactNode } from "react";
import { Link, Redirect, useSearchParams } from "wouter";
import type { ChatResource } from "../../../protocol/jsonapi";
import type { Message } from "../../../protocol/messages";
import { t, tx } from "../i18n";
import { usePhone } from "../shell";
import { useObservable } from "../state";
import { MessageBox, useTimeline } from "../timeline";
import type { TimelineState } from "../timeline/timeline";
import { Avatar, Time } from "../ui";
import { ChatHeader } from "./chat-header";
import { ChatMessages } from "./chat-messages";
import { ThreadPane } from "./thread-pane";
import { chatUrl } from "./urls";
import { useMembersOf } from "./use-chats";
import { useNewReplies } from "./use-new-replies";
import "./chat-view.css";

export function ChatView({ chat }: { chat: ChatResource }): ReactNode {
  const [search] = useSearchParams();
  const [thread, linked] = ["thread", "message"].map((name) => search.get(name)?.toLowerCase() || undefined);
  const timeline = useTimeline(chat.id, thread ? undefined : linked);
  const state = useObservable(timeline.state);
  const isInThread = threadTest(state);
  const newReplies = useNewReplies(state, chat.attributes.unread_count, thread).filter(isInThread);
  const linkedReply = !thread && state.messages.find((message) => message.id === linked && isInThread(message));
  const isPhone = usePhone();
  const colleagues = useMembersOf(chat);

  return (
    <div className="chat-view">
      <section className="chat-main" aria-label={t("Chat")}>
        <ChatHeader chat={chat} />
        <ChatMessages
          timeline={timeline}
          label={t("Messages")}
          highlight={thread ? undefined : linked}
          filter={(message) => !isInThread(message)}
          intro={<Intro chat={chat} />}
          outro={newReplies.map((reply) => <NewReply key={reply.id} reply={reply} />)}
        />
        <MessageBox
          conversationId={chat.id}
          colleagues={colleagues}
          label={t("Message")}
          placeholder={t("Message {name}", { name: chat.attributes.name })}
          autoFocus={!isPhone && !thread}
        />
      </section>
      {thread && <ThreadPane key={thread} chat={chat} parentId={thread} highlight={linked} />}
      {linkedReply && (
        <Redirect replace to={chatUrl(chat.id, { thread: linkedReply.parentMessageId, message: linked })} />
      )}
    </div>
  );
}

/** Replies are shown in their thread. Those whose parent is deleted have no way there, so they show in the chat. */
function threadTest({ messages, hasOlder }: TimelineState): (message: { parentMessageId?: string }) => boolean {
  const here = new Set(messages.map(({ id }) => id));
  // Message ids rise with time, so a parent below the first id here may simply not be loaded yet.
  const firstId = hasOlder ? (messages[0]?.id ?? "") : "";
  return ({ parentMessageId }) =>
    parentMessageId !== undefined && (here.has(parentMessageId) || parentMessageId < firstId);
}

function Intro({ chat }: { chat: ChatResource }): ReactNode {
  return (
    <div className="chat-intro">
      <Avatar icon={Hash} seed={chat.id} size={44} />
      <strong dir="auto">{chat.attributes.name}</strong>
      <p className="muted small">
        {tx("Started {time}. Only its members can see it.", {
          time: <Time at={chat.attributes.created_at} format="date" />,
        })}
      </p>
    </div>
  );
}

function NewReply({ reply }: { reply: Message }): ReactNode {
  return (
    <Link className="chat-new-reply" href={chatUrl(reply.conversationId, { thread: reply.parentMessageId })}>
      <MessageSquareReply aria-hidden />
      <span className="truncate">
        <strong>{tx("{senderName} replied in a thread:", { senderName: <bdi>{reply.senderName}</bdi> })}</strong>{" "}
        <bdi>{reply.contentText ?? reply.content}</bdi>
      </span>
    </Link>
  );
}
