import { and, eq, gt, inArray, ne, or } from "drizzle-orm";
import { translatorFor } from "../../../i18n/server";
import type { Delivery, DeliveryPage, DeliveryQuery } from "../../../protocol/deliveries";
import type { EmailSettings, EmailStatus } from "../../../protocol/email";
import { outbox } from "../../../store/schema/outbox";
import { requireAdmin, type Staff } from "../../actor";
import type { Core } from "../../core";
import { requireRunsServer, runsServer, storeSettings } from "../../organizations/server-settings";
import type { RateLimit } from "../../rate-limits/limiter";
import { invalid, Refusal } from "../../refusal";
import { findUser } from "../../users/users";
import { DELIVERY_KINDS } from "../kinds";
import { urlOfServer } from "../mailbox/transport";
import { requeue } from "../outbox/entries";
import { presentDelivery, readLog } from "../outbox/log";
import type { EmailContext } from "./kind";
import { layOut } from "./layout";
import { parseSender } from "./settings";
import { sendEmail } from "./smtp";

const TEST_EMAILS: RateLimit = { of: "test emails", burst: 5, perMinute: 2 };
const TEST_TIMEOUT_MS = 30_000;
const EMAIL_IS_OFF = "Email is off. Set it up under Settings, or start Porch with --smtp-url and --mail-from.";
const EMAIL_KINDS = new Map(
  Object.entries(DELIVERY_KINDS).flatMap(([name, kind]) => ("draft" in kind ? [[name, kind] as const] : [])),
);

export function describeEmail(
  core: Core,
  { smtp, notifyAfterMs, links, isSetByFlags }: EmailContext,
  staff: Staff,
): EmailStatus {
  requireAdmin(staff);
  const from = smtp && (smtp.from.name ? `${smtp.from.name} <${smtp.from.address}>` : smtp.from.address);
  const mayChange = runsServer(core, staff) && !isSetByFlags;
  return {
    secure: smtp?.url.protocol === "smtps:",
    user: (mayChange && decodeURIComponent(smtp?.url.username ?? "")) || null,
    setByFlags: isSetByFlags,
    mayChange,
    enabled: smtp !== undefined,
    server: smtp?.url.host ?? null,
    from: from ?? null,
    notifyAfter: notifyAfterMs / 1000,
    linkBase: links.base(),
  };
}

/** Null turns email off. */
export function saveEmailSettings(
  core: Core,
  { smtp, isSetByFlags }: EmailContext,
  admin: Staff,
  input: EmailSettings | null,
): Promise<void> {
  requireRunsServer(core, admin);
  if (isSetByFlags) throw new Refusal("conflict", "Email is set up by flags, which win over Settings.");
  if (input && !parseSender(input.from)) throw invalid("from", "must be an email address, or Name <address>");
  const url = input && urlOfServer({ ...input, secure: input.secure ?? input.port === 465 });
  if (url?.username && !url.password) {
    // A password that followed a new host could be read by naming a server of one's own.
    if (url.hostname !== smtp?.url.hostname || url.username !== smtp.url.username)
      throw invalid("password", "is required");
    url.password = smtp.url.password;
  }
  return core.writer.commit((tx) =>
    storeSettings(core, tx, "email", url && { smtpUrl: url.href, mailFrom: input.from }),
  );
}

/** Without those that are still waiting to see whether they will be needed. */
export function listEmails(core: Core, staff: Staff, query: DeliveryQuery): DeliveryPage {
  requireAdmin(staff);
  const isReal = or(eq(outbox.kind, "account"), gt(outbox.attempts, 0), ne(outbox.status, "pending"));
  const isEmail = inArray(outbox.kind, [...EMAIL_KINDS.keys()]);
  return readLog(core, { organizationId: staff.organizationId, webhookId: null }, query, and(isEmail, isReal));
}

/** For an email that has failed, or that waits for its next attempt. */
export function redeliverEmail(core: Core, context: EmailContext, staff: Staff, id: string): Promise<Delivery> {
  requireAdmin(staff);
  return core.writer.commit((tx) => {
    const ours = and(eq(outbox.id, id), eq(outbox.organizationId, staff.organizationId));
    const entry = core.db.select().from(outbox).where(ours).get();
    const kind = entry && EMAIL_KINDS.get(entry.kind);
    if (!entry || !kind) throw new Refusal("not_found", `Delivery ${id} was not found.`);
    if (!context.smtp) throw new Refusal("conflict", EMAIL_IS_OFF);
    if (entry.status === "delivered") throw new Refusal("conflict", "This email has been delivered.");
    const draft = kind.draft(core, context, entry);
    if ("result" in draft && draft.result === "skipped") {
      throw new Refusal("conflict", draft.reason ?? "This email is out of date, so there is nothing to send.");
    }
    tx.afterCommit(context.wake);
    return presentDelivery(requeue(core, tx, entry), entry.kind);
  });
}

/** To the admin's own address, and past the outbox, so that they see the server's answer at once. */
export async function sendTestEmail(core: Core, { smtp, links }: EmailContext, staff: Staff): Promise<string> {
  requireAdmin(staff);
  if (!smtp) throw new Refusal("unprocessable", EMAIL_IS_OFF);
  core.limiter.spend(TEST_EMAILS, staff.id);
  const to = findUser(core, staff.id)?.email ?? "";
  const language = findUser(core, staff.id)?.language ?? "en";
  const t = translatorFor(language);
  const body = layOut(core, {
    language,
    heading: t("Email works"),
    intro: t("Porch can reach your SMTP server. If the link below opens your inbox, visitors' links will work too."),
    messages: [],
    action: { label: t("Open the inbox"), url: `${links.base()}/inbox` },
    footer: t("You asked for this test in Porch's settings."),
  });
  const email = { to, fromName: "Porch", subject: t("A test email from Porch"), ...body };
  const outcome = await sendEmail(smtp, crypto.randomUUID(), email, AbortSignal.timeout(TEST_TIMEOUT_MS));
  if (outcome.result === "delivered") return to;
  throw new Refusal("unprocessable", `${smtp.url.host} did not take the email: ${outcome.error}`);
}
