import { Check, CheckCheck, MailX } from "lucide-react";
import type { ReactNode } from "react";
import { useFeatures } from "../api";
import { useSignInOptions } from "../auth/use-sign-in-options";
import { t } from "../i18n";
import { useNow } from "../ui";

/** A visitor who has not seen a reply for this long has most likely left. */
const LEFT_AFTER_MS = 60_000;

interface ReplyStatusProps {
  seen: boolean;
  sentAt: string;
  visitorEmail: string | null;
}

/** "Sent" only means that the server has the reply, so it says when nothing will carry it any further. */
export function ReplyStatus({ seen, sentAt, visitorEmail }: ReplyStatusProps): ReactNode {
  const { hasMailboxes } = useFeatures();
  const emailIsOff = useSignInOptions().data?.emailEnabled === false && !hasMailboxes;
  const seemsGone = useNow() - Date.parse(sentAt) > LEFT_AFTER_MS;
  let caveat: string | undefined;
  if (visitorEmail && emailIsOff) caveat = t("Not seen yet, and not emailed: this server sends no email.");
  if (!visitorEmail && seemsGone) caveat = t("Not seen yet, and not emailed: they left no address.");
  return (
    <>
      <span className="message-status">
        {seen ? <CheckCheck aria-hidden /> : <Check aria-hidden />}
        {seen ? t("Seen") : t("Sent")}
      </span>
      {!seen && caveat && (
        <span className="message-status">
          <MailX aria-hidden />
          {caveat}
        </span>
      )}
    </>
  );
}
