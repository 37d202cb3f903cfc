import type { MailboxEdit } from "../../../protocol/mail";
import type { Staff } from "../../actor";
import { requireAdmin } from "../../actor";
import type { Core } from "../../core";
import { runsServer } from "../../organizations/server-settings";
import type { GuardOptions } from "../outbox/guard";
import { requireAllowedUrl } from "../outbox/guard";

/** Whoever runs the server may use a mail server beside it. Another organization may not look around its network. */
export async function requireAllowedServers(
  core: Core,
  admin: Staff,
  edit: MailboxEdit,
  options: GuardOptions,
): Promise<void> {
  requireAdmin(admin);
  if (runsServer(core, admin)) return;
  for (const field of ["imap", "smtp"] as const) {
    const host = edit[field]?.host;
    if (host) await requireAllowedUrl(`http://${host.includes(":") ? `[${host}]` : host}`, options, `${field}.host`);
  }
}
