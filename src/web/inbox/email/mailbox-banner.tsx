import type { ReactNode } from "react";
import { useMailboxes, useMe } from "../api";
import { t } from "../i18n";
import { LinkButton, Notice, useNow } from "../ui";

/** Most breaks mend themselves sooner. */
const STOPPED_AFTER_MS = 2 * 60_000;

export function MailboxBanner(): ReactNode {
  const now = useNow();
  const isAdmin = useMe().role === "admin";
  const stopped = useMailboxes().find(
    ({ failingSince }) => failingSince && now - Date.parse(failingSince) > STOPPED_AFTER_MS,
  );
  if (!stopped) return null;
  const { id, address } = stopped;
  const action = isAdmin && (
    <LinkButton size="sm" href={`/settings/mailboxes/${id}`}>
      {t("See why")}
    </LinkButton>
  );
  return (
    <Notice tone="danger" banner action={action}>
      {t("Mail to {address} has stopped", { address })}
    </Notice>
  );
}
