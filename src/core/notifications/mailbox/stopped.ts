import { and, eq, lt } from "drizzle-orm";
import { translatorFor } from "../../../i18n/server";
import { mailboxes } from "../../../store/schema/mail";
import type { Core } from "../../core";
import { allMailboxes } from "../../mailboxes/find";
import { updateMailbox } from "../../mailboxes/manage";
import { listStaff } from "../../users/users";
import type { Notifications } from "..";
import { fromNow, MINUTE } from "../outbox/entries";

/** Shorter breaks mend themselves. */
const STOPPED_AFTER_MS = 10 * MINUTE;

/** Emails the admins, once, about each mailbox that can no longer be fetched. */
export async function reportStoppedMailboxes(core: Core, { mail, email }: Notifications): Promise<void> {
  if (allMailboxes(core).length === 0) return;
  const isDue = and(eq(mailboxes.reported, false), lt(mailboxes.failingSince, fromNow(core, -STOPPED_AFTER_MS)));
  for (const { id, organizationId, address, error } of core.db.select().from(mailboxes).where(isDue).all()) {
    core.log.warn("mailbox_stopped", { mailboxId: id });
    await core.writer.commit((tx) => {
      updateMailbox(tx, id, { reported: true });
      for (const admin of listStaff(core, organizationId).filter(({ role }) => role === "admin")) {
        const t = translatorFor(admin.language ?? "en");
        const news = t(
          "Porch can no longer fetch the mail of {address}. It keeps trying, and the mail waits on the server.",
          { address },
        );
        const text = [news, error, `${email.links.base()}/settings/mailboxes/${id}`].join("\n\n");
        mail.queue(tx, {
          organizationId,
          to: admin.email ?? "",
          subject: t("Mail to {address} has stopped", { address }),
          text,
        });
      }
    });
  }
}
