import { Check, Clock, UserRound } from "lucide-react";
import { memo, type ReactNode } from "react";
import { Link } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import type { Label } from "../../../protocol/labels";
import { useMe } from "../api";
import { useTypists } from "../timeline/typing";
import { Avatar, Badge, Count, formatDuration, Time, useNow } from "../ui";
import { visitorName } from "./visitor-name";
import "../shell/pane-row.css";
import "./queue-row.css";

const MINUTE = 60_000;
const LONG_WAIT_MS = 10 * MINUTE;
const LABELS_SHOWN = 2;

interface QueueRowProps {
  conversation: StaffConversation;
  href: string;
  isOpen: boolean;
  labels: Label[];
  application: string | undefined;
}

export const QueueRow = memo(function QueueRow(props: QueueRowProps): ReactNode {
  const { conversation, href, isOpen, application } = props;
  const { visitor, unreadCount, waitingSince, assignedTo, status } = conversation;
  const labels = props.labels.filter(({ id }) => conversation.labelIds.includes(id));
  const me = useMe();
  return (
    <Link
      href={href}
      className="pane-row queue-row"
      aria-current={isOpen ? "page" : undefined}
      data-unread={unreadCount > 0 || undefined}
    >
      <Avatar name={visitor.name} seed={visitor.id} size={36} />
      <div className="pane-row-lines">
        <div>
          <bdi className="pane-row-name truncate">{visitorName(visitor)}</bdi>
          {application && <bdi className="queue-row-application truncate">{application}</bdi>}
          <Time at={conversation.updatedAt} format="age" className="pane-row-time" />
        </div>
        <div>
          <Preview conversation={conversation} myId={me.id} />
          <Count value={unreadCount} />
        </div>
        <div className="queue-row-facts">
          {waitingSince && <Waiting since={waitingSince} />}
          {status === "closed" && (
            <span>
              <Check aria-hidden />
              Resolved
            </span>
          )}
          {status === "active" && (
            <span className="queue-row-assignee">
              <UserRound aria-hidden />
              <bdi className="truncate">{assignedTo === me.id ? "You" : conversation.assignedToName}</bdi>
            </span>
          )}
          {status === "pending" && !waitingSince && <span>Waiting</span>}
          {labels.slice(0, LABELS_SHOWN).map(({ id, name, color }) => (
            <Badge key={id} dot={color}>
              {name}
            </Badge>
          ))}
          {labels.length > LABELS_SHOWN && <span>+{labels.length - LABELS_SHOWN}</span>}
        </div>
      </div>
    </Link>
  );
});

function Preview({ conversation, myId }: { conversation: StaffConversation; myId: string }): ReactNode {
  const { id, lastMessage, subject } = conversation;
  const isTyping = useTypists(id).some(({ senderRole }) => senderRole === "visitor");
  if (isTyping) return <span className="pane-row-preview queue-row-preview queue-row-typing">Typing…</span>;
  const byStaff = lastMessage && lastMessage.senderRole !== "visitor";
  return (
    <span className="pane-row-preview queue-row-preview">
      {byStaff && <bdi className="truncate">{lastMessage.senderId === myId ? "You" : lastMessage.senderName}:</bdi>}
      <span className="truncate" dir="auto">
        {lastMessage?.content ?? subject ?? "No messages yet"}
      </span>
    </span>
  );
}

function Waiting({ since }: { since: string }): ReactNode {
  const waited = useNow() - Date.parse(since);
  return (
    <span data-tone={waited < LONG_WAIT_MS ? "accent" : "danger"} className="queue-row-waiting">
      <Clock aria-hidden />
      Waiting {waited < MINUTE ? "<1m" : formatDuration(waited - (waited % MINUTE))}
    </span>
  );
}
