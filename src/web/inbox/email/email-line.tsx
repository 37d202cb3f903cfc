import { Check, Clock, MailX } from "lucide-react";
import type { ReactNode } from "react";
import type { MailDetails } from "../../../protocol/mail";
import type { Message } from "../../../protocol/messages";
import { api, apiUrl } from "../api";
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
      {status === "received" && <span>{`From ${from}`}</span>}
      {to && <span>{`To ${to}`}</span>}
      {cc && <span>{`Cc ${cc}`}</span>}
      {email.automatic && <Badge>Automatic</Badge>}
      {email.truncated && <Badge tone="accent">Shortened</Badge>}
      {originalId && (
        <a href={apiUrl(`${path}/documents/${originalId}`)} download>
          Original
        </a>
      )}
      {status === "sent" && <Badge icon={Check}>Sent</Badge>}
      {status === "waiting" && <Badge icon={Clock}>Waiting to be sent</Badge>}
      {status === "failed" && (
        <Badge tone="danger" icon={MailX}>
          Not delivered
        </Badge>
      )}
      {error && <span className="email-error">{translateRefusal(error)}</span>}
      {status === "failed" && !email.automatic && (
        <Button size="sm" onClick={() => api.post(`${path}/messages/${message.id}/resend`).catch(toastError)}>
          Send again
        </Button>
      )}
    </div>
  );
}
