import MailComposer from "nodemailer/lib/mail-composer";
import { Client } from "./client";
import { startMailbox } from "./mailbox";
import { startPorch } from "./porch";

export const HELP = "help@shop.example";
export const ADA = "ada@customer.example";

/** A raw mail from Ada to the team, with an id of its own. `fields` are nodemailer's. */
export function rawMail(fields = {}) {
  const usual = {
    from: `Ada Lovelace <${ADA}>`,
    to: HELP,
    subject: "My order",
    messageId: `<${crypto.randomUUID()}@customer.example>`,
  };
  return new MailComposer({ ...usual, ...(!fields.html && { text: "Where is it?" }), ...fields }).compile().build();
}

/** As a mail program answers a mail that Porch sent. */
export function answerTo(email, fields = {}) {
  const references = [email.references ?? [], email.messageId].flat();
  return rawMail({ subject: `Re: ${email.subject}`, inReplyTo: email.messageId, references, ...fields });
}

export async function addMailbox(server, admin, applicationId, fields = {}) {
  const { mailbox } = await admin.ok("POST", "/mailboxes", { applicationId, address: HELP, ...fields });
  const pipe = new Client(server, {
    authorization: `Bearer ${mailbox.deliveryToken}`,
    "content-type": "message/rfc822",
  });
  const path = `/mailboxes/${mailbox.id}`;
  return { ...mailbox, path, post: async (raw) => pipe.request("POST", `${path}/mail`, await raw) };
}

/** Porch with an admin, a mailbox that takes mail by pipe, and a real SMTP server that gets its replies. */
export async function startDesk(fields = {}, options = {}) {
  const smtp = await startMailbox();
  const porch = await startPorch(options);
  const admin = await porch.staff({ role: "admin", name: "Maya Lindqvist" });
  const mailbox = await addMailbox(porch, admin, porch.app.appId, {
    smtp: { host: "127.0.0.1", port: smtp.port },
    ...fields,
  });
  return {
    porch,
    admin,
    smtp,
    mailbox,
    /** Delivers a mail, and answers with the admin in its conversation and with its message. */
    async receive(raw) {
      const { status, body } = await mailbox.post(raw);
      if (status >= 300) throw new Error(`${status} ${JSON.stringify(body)}`);
      const operator = admin.in(body.conversationId);
      return { ...body, operator, message: (await operator.history()).find(({ id }) => id === body.messageId) };
    },
    /** Sends a reply, and answers with the mail that `address` gets. */
    async reply(operator, content, address = ADA) {
      await operator.send(content);
      porch.clock.advance({ seconds: 6 });
      return smtp.next(address);
    },
    async [Symbol.asyncDispose]() {
      await porch[Symbol.asyncDispose]();
      await smtp[Symbol.asyncDispose]();
    },
  };
}

/** The subjects of all conversations, oldest first. */
export async function subjectsIn(admin) {
  const { conversations } = await admin.ok("GET", "/conversations?limit=100");
  return conversations.map(({ subject }) => subject).reverse();
}
