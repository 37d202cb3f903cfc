import type { MailboxCheck } from "../../../protocol/mail";
import type { Staff } from "../../actor";
import { requireAdmin } from "../../actor";
import type { Core } from "../../core";
import { findMailbox } from "../../mailboxes/find";
import { openFolder } from "../../mailboxes/imap/connect";
import type { Mailboxes } from "../../mailboxes/mailboxes";
import { explainFailure } from "../../mailboxes/problems";
import type { RateLimit } from "../../rate-limits/limiter";
import type { EmailContext } from "../email/kind";
import { asRecipient } from "../email/smtp";
import { sendFromMailbox, threadHeaders } from "./transport";

const ROUND_TRIPS: RateLimit = { of: "mailbox tests", burst: 10, perMinute: 4 };
export const ARRIVAL_SECONDS = 20;

/** Signs in, sends a mail to the mailbox itself, and waits for it. It stops at the first step that fails. */
export async function testMailbox(
  core: Core,
  context: EmailContext,
  mailboxes: Mailboxes,
  admin: Staff,
  id: string,
): Promise<MailboxCheck[]> {
  requireAdmin(admin);
  const mailbox = findMailbox(core, admin, id);
  core.limiter.spend(ROUND_TRIPS, admin.id);
  const checks: MailboxCheck[] = [];
  const ended = new AbortController();
  using cleanup = new DisposableStack();
  cleanup.defer(() => ended.abort());

  if (mailbox.imap) {
    try {
      await openFolder(mailbox.imap, await mailboxes.oauth.accessToken(id), ended.signal);
    } catch (error) {
      const { problem, message } = explainFailure(error, mailbox.imap);
      return [{ step: "imap", problem, message }];
    }
    await mailboxes.reconnect(id);
    checks.push({ step: "imap", problem: null, message: "Porch can read the folder." });
  }

  const testId = crypto.randomUUID();
  const arrival = Promise.withResolvers<boolean>();
  cleanup.defer(mailboxes.intake.testArrived.listen((arrived) => arrived === testId && arrival.resolve(true)));
  const mail = {
    ...threadHeaders(`test-${testId}`, mailbox),
    to: asRecipient(mailbox.address),
    subject: "A test from Porch",
    text: "Porch sent this to see that mail leaves and arrives. You can delete it.",
    headers: { "Auto-Submitted": "auto-generated" },
  };
  const sent = await sendFromMailbox(core, context, mailbox, mail, ended.signal);
  if (sent.result === "failed")
    return [...checks, { step: "smtp", problem: sent.problem ?? "other", message: sent.error }];
  checks.push({ step: "smtp", problem: null, message: "The mail server took a test mail." });

  cleanup.adopt(setTimeout(arrival.resolve, ARRIVAL_SECONDS * 1000, false), clearTimeout);
  if (await arrival.promise) return [...checks, { step: "arrival", problem: null, message: "The test mail arrived." }];
  const message = mailbox.imap
    ? "The test mail has not arrived in the folder. Look for it in the spam folder, and check the address."
    : "The test mail has not been delivered to Porch. Check your mail server's pipe, or your forwarding service.";
  return [...checks, { step: "arrival", problem: mailbox.imap ? "folder" : "other", message }];
}
