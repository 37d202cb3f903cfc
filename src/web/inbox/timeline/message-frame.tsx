import { Lock, Sparkles } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import type { SenderRole } from "../../../protocol/messages";
import { pictureUrl, useStaff } from "../api";
import { t } from "../i18n";
import { Avatar, Time } from "../ui";
import "./message-frame.css";

interface MessageFrameProps extends ComponentProps<"article"> {
  sender: { id: string; name: string; role: SenderRole; anonymous?: boolean; contactId?: string };
  at: string | number;
  note: boolean;
  /** Carries on from the message above, so it needs no heading. */
  grouped?: boolean;
}

/** Who wrote something and when, around what they wrote. */
export function MessageFrame({ sender, at, note, grouped, children, ...rest }: MessageFrameProps): ReactNode {
  const photoId = useStaff().find(({ id }) => id === sender.id)?.photoId;
  const icon = sender.role === "assistant" ? Sparkles : undefined;
  return (
    <article
      className="message"
      data-side={sender.role === "visitor" ? "visitor" : "staff"}
      data-note={note || undefined}
      data-grouped={grouped || undefined}
      {...rest}
    >
      <div className="message-avatar">
        {!grouped && (
          <Avatar
            name={sender.anonymous ? null : sender.name}
            seed={sender.contactId ?? sender.id}
            icon={icon}
            src={pictureUrl(photoId)}
          />
        )}
      </div>
      <div className="message-main">
        <div className={grouped ? "visually-hidden" : "message-heading"}>
          {note && (
            <span className="message-note-mark">
              <Lock aria-hidden />
              {t("Private note")}
            </span>
          )}
          <bdi className="message-sender truncate">{sender.name}</bdi>
          <Time at={at} format="clock" />
        </div>
        {children}
      </div>
    </article>
  );
}
