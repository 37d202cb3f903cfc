import { Check, Clock, MailX } from "lucide-react";
import type { ReactNode } from "react";
import type { MailDetails } from "../../../protocol/mail";
import type { Message } from "../../../protocol/messages";
import { api, apiUrl } from "../api";
import { t } from "../i18n";
import { translateRefusal } from "../i18n/refusals";
import { Badge, Button, toastError } from "../ui";
import "./email.css";

/** The line under an email: whom it went to, and what became of it. */
export function EmailLine({ message, email }: { message: Message; email: MailDetails }): ReactNode {
  const { status, error, originalId } = email;
  const path = `/conversations/${message.conversationId}` as const;
  const [to, cc, { from }] = [email.to.join(", "), email.cc.join(", "), email];
  return (
    <div className="email-status">
      {status === "received" && <span>{t("From {from}", { from })}</span>}
      {to && <span>{t("To {to}", { to })}</span>}
      {cc && <span>{t("Cc {cc}", { cc })}</span>}
      {email.automatic && <Badge>{t("Automatic")}</Badge>}
      {email.truncated && <Badge tone="accent">{t("Shortened")}</Badge>}
      {originalId && (
        <a href={apiUrl(`${path}/documents/${originalId}`)} download>
          {t("Original")}
        </a>
      )}
      {status === "sent" && <Badge icon={Check}>{t("Sent")}</Badge>}
      {status === "waiting" && <Badge icon={Clock}>{t("Waiting to be sent")}</Badge>}
      {status === "failed" && (
        <Badge tone="danger" icon={MailX}>
          {t("Not delivered")}
        </Badge>
      )}
      {error && <span className="email-error">{translateRefusal(error)}</span>}
      {status === "failed" && !email.automatic && (
        <Button size="sm" onClick={() => api.post(`${path}/messages/${message.id}/resend`).catch(toastError)}>
          {t("Send again")}
        </Button>
      )}
    </div>
  );
}
