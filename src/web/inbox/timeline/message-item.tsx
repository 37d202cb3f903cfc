import { Pencil, Trash2 } from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import type { ContactSummary } from "../../../protocol/contacts";
import { captionFor } from "../../../protocol/files";
import { EDIT_WINDOW_MS, MAX_LENGTH_OVER_REST } from "../../../protocol/limits";
import type { Message } from "../../../protocol/messages";
import { useMe } from "../api";
import { type ComposedContent, Composer } from "../composer";
import { contactName } from "../contacts/contact-name";
import { EmailLine } from "../email/email-line";
import { attachedFiles, EmailText } from "../email/email-text";
import { t } from "../i18n";
import type { Unsent } from "../outbox/entries";
import { Badge, Confirm, formatDateTime, IconButton, MessageText, useNow } from "../ui";
import { MessageFiles } from "./message-files";
import { MessageFrame } from "./message-frame";
import type { Timeline } from "./timeline";
import { Failure } from "./unsent-item";

export interface MessageLook {
  layout?: "bubbles" | "rows";
  /** False where messages stay editable, as in team chats. */
  editWindow?: boolean;
  /** Who the customer is now, which their earlier messages do not know. */
  contact?: ContactSummary;
}

interface MessageItemProps extends MessageLook {
  message: Message;
  /** Without it the message cannot be edited or deleted. */
  timeline?: Timeline;
  grouped?: boolean;
  highlighted?: boolean;
  /** Its entry in the outbox, while its files are on their way. */
  unsent?: Unsent;
  actions?: ReactNode;
  footer?: ReactNode;
}

export const MessageItem = memo(function MessageItem(props: MessageItemProps): ReactNode {
  const { message, timeline, grouped, highlighted, unsent, actions, footer, contact, editWindow = true } = props;
  const { email, quickReplies = [] } = message;
  const [doing, setDoing] = useState<"editing" | "deleting">();
  const mayChange = useMe().id === message.senderId && email?.status !== "sent";
  const sender = { id: message.senderId, name: message.senderName, role: message.senderRole };
  const named = contact && email?.status !== "received" && { name: contactName(contact), anonymous: !contact.name };
  const hasText =
    message.documents.length === 0 || Boolean(email?.quotedText) || message.content !== captionFor(message.documents);

  async function save(content: ComposedContent): Promise<void> {
    if (content.content !== message.content) await timeline?.edit(message.id, content);
    setDoing(undefined);
  }

  return (
    <MessageFrame
      sender={sender.role === "visitor" ? { ...sender, ...named, contactId: contact?.id } : sender}
      at={message.createdAt}
      note={message.private}
      grouped={grouped}
      data-message={message.id}
      data-highlight={highlighted || undefined}
      // A tap focuses it, which shows the toolbar where nothing can hover.
      tabIndex={-1}
    >
      {doing === "editing" ? (
        <div className="message-editor">
          <Composer
            label={t("Edit message")}
            initial={message}
            note={message.private}
            sendLabel={t("Save")}
            maxLength={MAX_LENGTH_OVER_REST}
            autoFocus
            onSend={save}
            onCancel={() => setDoing(undefined)}
          />
        </div>
      ) : (
        <div className="message-body">
          {hasText && (
            <div className="message-bubble" title={grouped ? formatDateTime(message.createdAt) : undefined}>
              {email?.status === "received" ? (
                <EmailText message={message} email={email} />
              ) : (
                <MessageText message={message} />
              )}
            </div>
          )}
          <MessageFiles message={{ ...message, documents: attachedFiles(message) }} />
          <div className="message-tools">
            {actions}
            {mayChange && timeline && (
              <OwnTools sentAt={editWindow ? message.createdAt : undefined} onChoose={setDoing} />
            )}
          </div>
        </div>
      )}
      {message.editedAt && (
        <span className="message-status" title={formatDateTime(message.editedAt)}>
          {t("Edited")}
        </span>
      )}
      {email && <EmailLine message={message} email={email} />}
      {quickReplies.length > 0 && (
        <div className="cluster">
          {quickReplies.map((text) => (
            <Badge key={text}>{text}</Badge>
          ))}
        </div>
      )}
      {unsent?.failure && <Failure entry={unsent} />}
      {footer}
      {doing === "deleting" && (
        <Confirm
          title={t("Delete this message?")}
          confirmLabel={t("Delete")}
          danger
          onConfirm={() => timeline?.delete(message.id)}
          onClose={() => setDoing(undefined)}
        >
          {t("It disappears for everyone, along with its files.")}
        </Confirm>
      )}
    </MessageFrame>
  );
});

interface OwnToolsProps {
  /** When the edit window opened, if there is one. */
  sentAt: string | undefined;
  onChoose: (action: "editing" | "deleting") => void;
}

function OwnTools({ sentAt, onChoose }: OwnToolsProps): ReactNode {
  const now = useNow();
  if (sentAt && now > Date.parse(sentAt) + EDIT_WINDOW_MS) return null;
  return (
    <>
      <IconButton size="sm" icon={Pencil} label={t("Edit")} onClick={() => onChoose("editing")} />
      <IconButton size="sm" icon={Trash2} label={t("Delete")} onClick={() => onChoose("deleting")} />
    </>
  );
}
