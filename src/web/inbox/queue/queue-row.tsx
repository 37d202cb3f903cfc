import { AlarmClock, Check, Clock, Flag, Mail, Timer, UserRound } from "lucide-react";
import { memo, type ReactNode } from "react";
import { Link } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import type { Label } from "../../../protocol/labels";
import { useMe } from "../api";
import { contactName } from "../contacts/contact-name";
import { t, tx } from "../i18n";
import { useTypists } from "../timeline/typing";
import { Avatar, Badge, Count, formatDateTime, formatDuration, Time, useNow } from "../ui";
import { PRIORITY_NAMES } from "./names";
import "../shell/pane-row.css";
import "./queue-row.css";

const MINUTE = 60_000;
const LONG_WAIT_MS = 10 * MINUTE;
/** How many letters of label names fit in a row. The other labels show as dots. */
const LABEL_LETTERS = 14;
const MAX_DOTS = 5;

interface QueueRowProps {
  conversation: StaffConversation;
  href: string;
  isOpen: boolean;
  labels: Label[];
  application: string | undefined;
}

export const QueueRow = memo(function QueueRow(props: QueueRowProps): ReactNode {
  const { conversation, href, isOpen, application } = props;
  const { contact, unreadCount, waitingSince, dueAt, snoozedUntil, priority, assignedTo, status } = conversation;
  const labels = props.labels.filter(({ id }) => conversation.labelIds.includes(id));
  const me = useMe();
  return (
    <Link
      href={href}
      className="pane-row queue-row"
      aria-current={isOpen ? "page" : undefined}
      data-unread={unreadCount > 0 || undefined}
    >
      <Avatar name={contact.name} seed={contact.id} size={36} />
      <div className="pane-row-lines">
        <div>
          <bdi className="pane-row-name truncate">{contactName(contact)}</bdi>
          {conversation.channel === "email" && <Mail className="queue-row-mark" aria-label={t("Email")} />}
          {priority && (
            <Flag className="queue-row-mark" data-priority={priority} aria-label={PRIORITY_NAMES[priority]} />
          )}
          {application && <bdi className="queue-row-application truncate">{application}</bdi>}
          <Time at={conversation.updatedAt} format="age" className="pane-row-time" />
        </div>
        <div>
          <Preview conversation={conversation} myId={me.id} />
          <Count value={unreadCount} />
        </div>
        <div className="queue-row-facts">
          {snoozedUntil ? (
            <span>
              <AlarmClock aria-hidden />
              {formatDateTime(snoozedUntil)}
            </span>
          ) : dueAt ? (
            <Due at={dueAt} />
          ) : (
            waitingSince && <Waiting since={waitingSince} />
          )}
          {status === "closed" && (
            <span>
              <Check aria-hidden />
              {t("Resolved")}
            </span>
          )}
          {status === "active" && (
            <span className="queue-row-assignee">
              <UserRound aria-hidden />
              <bdi className="truncate">
                {assignedTo === me.id ? t("You") : conversation.assignedToName?.split(" ")[0]}
              </bdi>
            </span>
          )}
          {status === "pending" && !waitingSince && !snoozedUntil && <span>{t("Waiting")}</span>}
          <RowLabels labels={labels} />
        </div>
      </div>
    </Link>
  );
});

function RowLabels({ labels }: { labels: Label[] }): ReactNode {
  const fits = (index: number): boolean =>
    labels
      .slice(0, index + 1)
      .map(({ name }) => name)
      .join("   ").length <= LABEL_LETTERS;
  const named = labels.filter((_, index) => index === 0 || fits(index));
  const others = labels.slice(named.length);
  const names = others.map(({ name }) => name).join(", ");
  return (
    <>
      {named.map(({ id, name, color }) => (
        <Badge key={id} dot={color}>
          {name}
        </Badge>
      ))}
      {others.length > 0 && (
        <span className="queue-row-dots" role="img" aria-label={names} title={names}>
          {others.slice(0, MAX_DOTS).map(({ id, color }) => (
            <span key={id} className="badge-dot" style={{ backgroundColor: color }} />
          ))}
        </span>
      )}
    </>
  );
}

function Due({ at }: { at: string }): ReactNode {
  const left = Date.parse(at) - useNow();
  const time = roughly(Math.abs(left));
  return (
    <span data-tone={left < 0 ? "danger" : "accent"} className="queue-row-waiting">
      <Timer aria-hidden />
      {left < 0 ? t("{time} overdue", { time }) : t("Due in {time}", { time })}
    </span>
  );
}

/** In minutes for the first hour, and then in the largest unit alone. */
function roughly(ms: number): string {
  return ms < MINUTE ? `<${formatDuration(MINUTE)}` : formatDuration(ms - (ms % MINUTE), 1);
}

function Preview({ conversation, myId }: { conversation: StaffConversation; myId: string }): ReactNode {
  const { id, lastMessage, subject } = conversation;
  const isTyping = useTypists(id).some(({ senderRole }) => senderRole === "visitor");
  if (isTyping) return <span className="pane-row-preview queue-row-preview queue-row-typing">{t("Typing…")}</span>;
  const byStaff = lastMessage && lastMessage.senderRole !== "visitor";
  return (
    <span className="pane-row-preview queue-row-preview">
      {byStaff && <bdi className="truncate">{lastMessage.senderId === myId ? t("You") : lastMessage.senderName}:</bdi>}
      <span className="truncate" dir="auto">
        {lastMessage?.content ?? subject ?? t("No messages yet")}
      </span>
    </span>
  );
}

function Waiting({ since }: { since: string }): ReactNode {
  const waited = useNow() - Date.parse(since);
  const time = roughly(waited);
  return (
    <span data-tone={waited < LONG_WAIT_MS ? "accent" : "danger"} className="queue-row-waiting">
      <Clock aria-hidden />
      {tx("Waiting {time}", { time })}
    </span>
  );
}
