import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { eventually } from "./eventually";

/**
 * A real SMTP server on loopback. Give `mailbox.options` to `startPorch`. Set `refuse` to an SMTP status to turn every
 * recipient away with `reason`, or `hold` to a promise to keep the sender waiting. `forward` gets each raw email.
 */
export async function startMailbox(serverOptions = {}) {
  const emails = [];
  const taken = new Set();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 50,
    async onRcptTo(_address, _session, done) {
      mailbox.attempts++;
      await mailbox.hold;
      done(mailbox.refuse ? Object.assign(new Error(mailbox.reason), { responseCode: mailbox.refuse }) : null);
    },
    async onData(stream, session, done) {
      const chunks = await Array.fromAsync(stream).catch(() => undefined);
      if (!chunks) return done(new Error("The sender went away."));
      const raw = Buffer.concat(chunks);
      const email = await simpleParser(raw);
      await mailbox.forward?.(raw);
      emails.push(
        Object.assign(email, {
          raw,
          greeting: session.hostNameAppearsAs,
          recipients: session.envelope.rcptTo.map(({ address }) => address),
        }),
      );
      done();
    },
    ...serverOptions,
  });
  // A sender that is stopped in mid-sentence resets the connection.
  server.on("error", () => {});
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.server.address();

  const mailbox = {
    emails,
    port,
    attempts: 0,
    reason: "Mailbox unavailable",
    options: { smtpUrl: `smtp://127.0.0.1:${port}`, mailFrom: "help@shop.example" },
    to: (address) => emails.filter(({ recipients }) => recipients.includes(address)),
    /** The oldest email to the address that has not been taken yet. */
    next: (address) =>
      eventually(() => {
        const email = mailbox.to(address).find((each) => !taken.has(each));
        if (!email) throw new Error(`No email came for ${address}`);
        taken.add(email);
        return email;
      }),
    [Symbol.asyncDispose]: () => new Promise((resolve) => server.close(resolve)),
  };
  return mailbox;
}

/** The link in an email's text whose path has this part, such as `continue`. */
export function linkIn(email, part) {
  return email.text.match(new RegExp(`https?://\\S+/${part}/\\S+`))[0];
}
