import { AtSign, Lock, MessagesSquare } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useMentions } from "../api";
import { t } from "../i18n";
import { Avatar, Button, Count, EmptyState, Time } from "../ui";
import type { Filter } from "./filter";
import { inboxUrl } from "./filter";
import "../contacts/contacts.css";
/** Shown once someone has mentioned me. */
export function MentionsButton({ isOn, onToggle }: { isOn: boolean; onToggle: () => void }): ReactNode {
  const mentions = useMentions();
  if (mentions.length === 0) return null;
  return (
    <Button
      variant="ghost"
      className="queue-mentions"
      icon={AtSign}
      title={t("Mentions")}
      aria-pressed={isOn}
      onClick={onToggle}
    >
      <span className="visually-hidden">{t("Mentions")}</span>
      <Count value={mentions.filter(({ unread }) => unread).length} />
    </Button>
  );
}

export function MentionList({ filter }: { filter: Filter }): ReactNode {
  const mentions = useMentions();
  if (mentions.length === 0) {
    return (
      <EmptyState icon={AtSign} title={t("Nobody has mentioned you")}>
        {t("Type @ and a name in a note or a team chat to call a colleague in.")}
      </EmptyState>
    );
  }
  return (
    <nav className="contact-list" aria-label={t("Mentions")}>
      {mentions.map(({ conversationId, messageId, inTeamChat, senderName, text, unread, createdAt }) => (
        <Link
          key={messageId}
          className="pane-row contact-row"
          data-unread={unread || undefined}
          href={
            inTeamChat
              ? `/chats/${conversationId}?message=${messageId}`
              : `${inboxUrl(filter, conversationId)}&message=${messageId}`
          }
        >
          <Avatar icon={inTeamChat ? MessagesSquare : Lock} seed={conversationId} size={36} />
          <div className="pane-row-lines">
            <div>
              <bdi className="pane-row-name truncate">{senderName}</bdi>
              <Time at={createdAt} format="age" className="pane-row-time" />
            </div>
            <div>
              <bdi className="pane-row-preview truncate">{text}</bdi>
            </div>
          </div>
        </Link>
      ))}
    </nav>
  );
}
