import * as z from "zod";
import { findMailbox, mailboxWithToken, presentMailbox } from "../core/mailboxes/find";
import {
  createMailbox,
  deleteMailbox,
  editMailbox,
  listMailboxes,
  replaceDeliveryToken,
} from "../core/mailboxes/manage";
import { MAIL_OAUTH_CALLBACK } from "../core/mailboxes/oauth";
import { dismissSetAside, listSetAside, readSetAside } from "../core/mailboxes/set-aside";
import { describeNextMail } from "../core/mailboxes/threads";
import { requireAllowedServers } from "../core/notifications/mailbox/hosts";
import { resendReply } from "../core/notifications/mailbox/queue";
import { ARRIVAL_SECONDS, testMailbox } from "../core/notifications/mailbox/round-trip";
import { Refusal } from "../core/refusal";
import { UnreadableMail } from "../email/error";
import { bearerOf } from "../http/access";
import { attachment, BYTES } from "../http/file-transfer";
import { createdOrRepeated } from "../http/plugin";
import { urlOf } from "../http/url";
import { success } from "../protocol/fields";
import { mailbox, mailboxCheck, mailboxEdit, newMailbox, nextMail, setAsideMail, takenMail } from "../protocol/mail";
import { atRoot, rest } from "./plugin";

const RAW_MAIL = "message/rfc822";
/** Each step of a test has its own timeouts, and these are their sum. */
const TEST_SECONDS = 100 + ARRIVAL_SECONDS;

export const mailboxRoutes = rest("Mailboxes")
  .get("/mailboxes", ({ core, actor }) => ({ mailboxes: listMailboxes(core, actor) }), {
    staffOnly: true,
    response: z.object({ mailboxes: z.array(mailbox) }),
    detail: { summary: "List the mailboxes", description: "Only admins see their servers." },
  })
  .post(
    "/mailboxes",
    async ({ core, mailboxes, notifications, actor, body, status }) => {
      await requireAllowedServers(core, actor, body, notifications.webhooks.options);
      const { id, deliveryToken } = await createMailbox(core, actor, body);
      await mailboxes.reconnect(id);
      return status(201, { mailbox: { ...presentMailbox(findMailbox(core, actor, id), actor), deliveryToken } });
    },
    {
      staffOnly: true,
      body: newMailbox,
      response: { 201: z.object({ mailbox: mailbox.extend({ deliveryToken: z.string().describe("Shown once.") }) }) },
      failures: ["conflict", "not_found", "unprocessable"],
      detail: { summary: "Add a mailbox (admins)" },
    },
  )
  .get(
    "/mailboxes/:id",
    ({ core, actor, params }) => ({ mailbox: presentMailbox(findMailbox(core, actor, params.id), actor) }),
    {
      staffOnly: true,
      response: z.object({ mailbox }),
      detail: { summary: "Get a mailbox" },
    },
  )
  .patch(
    "/mailboxes/:id",
    async ({ core, mailboxes, notifications, actor, params, body }) => {
      await requireAllowedServers(core, actor, body, notifications.webhooks.options);
      await editMailbox(core, actor, params.id, body);
      await mailboxes.reconnect(params.id);
      return { mailbox: presentMailbox(findMailbox(core, actor, params.id), actor) };
    },
    {
      staffOnly: true,
      body: mailboxEdit,
      response: z.object({ mailbox }),
      failures: ["conflict"],
      detail: { summary: "Change a mailbox (admins)" },
    },
  )
  .delete(
    "/mailboxes/:id",
    async ({ core, actor, params }) => {
      await deleteMailbox(core, actor, params.id);
      return { success: true as const };
    },
    {
      staffOnly: true,
      response: success,
      detail: { summary: "Delete a mailbox (admins)", description: "Its conversations stay." },
    },
  )
  .post(
    "/mailboxes/:id/token",
    async ({ core, actor, params }) => ({ deliveryToken: await replaceDeliveryToken(core, actor, params.id) }),
    {
      staffOnly: true,
      response: z.object({ deliveryToken: z.string() }),
      detail: { summary: "Replace a mailbox's delivery token (admins)" },
    },
  )
  .post(
    "/mailboxes/:id/test",
    async ({ core, site, request, mailboxes, notifications, actor, params }) => {
      site.allowSeconds(request, TEST_SECONDS);
      return { checks: await testMailbox(core, notifications.email, mailboxes, actor, params.id) };
    },
    {
      staffOnly: true,
      response: z.object({ checks: z.array(mailboxCheck) }),
      detail: {
        summary: "Send a mail to a mailbox and wait for it (admins)",
        description: "It stops at the first step that fails.",
      },
    },
  )
  .post(
    "/mailboxes/:id/oauth",
    async ({ mailboxes, actor, params }) => ({ url: await mailboxes.oauth.start(actor, params.id) }),
    {
      staffOnly: true,
      response: z.object({ url: z.string() }),
      failures: ["conflict"],
      detail: { summary: "Get the provider's page on which to grant access to a mailbox (admins)" },
    },
  )
  .get("/mailboxes/:id/set-aside", ({ core, actor, params }) => ({ mails: listSetAside(core, actor, params.id) }), {
    staffOnly: true,
    response: z.object({ mails: z.array(setAsideMail) }),
    detail: { summary: "List the mail that could not be taken (admins)" },
  })
  .get(
    "/mailboxes/:id/set-aside/:mailId",
    ({ core, actor, params }) =>
      attachment(
        new Blob([new Uint8Array(readSetAside(core, actor, params.id, params.mailId))]).stream(),
        BYTES,
        "set-aside.eml",
      ),
    { staffOnly: true, produces: BYTES, detail: { summary: "Download the first 256 KiB of such a mail (admins)" } },
  )
  .delete(
    "/mailboxes/:id/set-aside/:mailId",
    async ({ core, actor, params }) => {
      await dismissSetAside(core, actor, params.id, params.mailId);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Dismiss such a mail (admins)" } },
  )
  .post(
    "/mailboxes/:id/mail",
    async ({ core, mailboxes, request, params, status }) => {
      const recipient = mailboxWithToken(core, params.id, bearerOf(request));
      const size = request.headers.has("content-length") ? Number(request.headers.get("content-length")) : undefined;
      const { repeated, ...taken } = await mailboxes.intake
        .take(recipient, { bytes: request.body ?? [], size })
        .catch(asSetAside);
      return status(repeated ? 200 : 201, taken);
    },
    {
      deliveryToken: true,
      consumes: RAW_MAIL,
      response: createdOrRepeated(takenMail),
      failures: ["payload_too_large", "unprocessable"],
      detail: {
        summary: "Deliver one raw mail",
        description: "It answers once the mail is on disk, and with 200 for a repeat.",
      },
    },
  )
  .get("/conversations/:id/email", ({ core, actor, params }) => describeNextMail(core, actor, params.id), {
    staffOnly: true,
    response: nextMail,
    detail: { summary: "Read whom the next reply by email would go to" },
  })
  .post(
    "/conversations/:id/messages/:messageId/resend",
    async ({ core, actor, params }) => {
      await resendReply(core, actor, { conversationId: params.id, messageId: params.messageId });
      return { success: true as const };
    },
    { staffOnly: true, response: success, failures: ["conflict"], detail: { summary: "Send a failed email again" } },
  );

/** The provider sends the admin back here. */
export const mailboxOauthRoutes = atRoot().get(
  MAIL_OAUTH_CALLBACK,
  async ({ core, mailboxes, site, request }) => {
    try {
      const id = await mailboxes.oauth.finish(urlOf(request).searchParams);
      await mailboxes.reconnect(id);
      return Response.redirect(`${site.url}/settings/mailboxes/${id}`, 303);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      core.log.warn("mailbox_oauth_failed", { cause: error.message });
      return Response.redirect(`${site.url}/settings/mailboxes?error`, 303);
    }
  },
  { anybody: true },
);

function asSetAside(error: unknown): never {
  if (!(error instanceof UnreadableMail)) throw error;
  throw new Refusal(
    error.reason === "too_large" ? "payload_too_large" : "unprocessable",
    `${error.message} It has been set aside.`,
  );
}
