import * as z from "zod";
import { proxyFor } from "../../loopback";
import { Problem } from "../../problem";
import { id } from "../../protocol/fields";
import { command, UsageError } from "../command";
import { httpUrl } from "../flags/values";

/** From sysexits.h. A mail server bounces a mail on the first, and keeps it for another try on the second. */
const EX_DATAERR = 65;
const EX_TEMPFAIL = 75;
const TIMEOUT_MS = 5 * 60_000;

export const mailDeliver = command({
  name: "mail deliver",
  summary: "Hand one mail from standard input to a running Porch, as a mail server's pipe does",
  // A slip in the mail server's setup must not bounce a customer's mail.
  failureCode: EX_TEMPFAIL,
  flags: {
    url: { schema: httpUrl.default("http://127.0.0.1:3000"), value: "URL", help: "Where Porch is" },
    mailbox: { schema: id, value: "ID", help: "The mailbox" },
    tokenFile: { schema: z.string().optional(), value: "FILE", help: "A file that holds its delivery token" },
    deliveryToken: { schema: z.string().optional(), value: "TOKEN", secret: true, help: "The token itself" },
  },
  async run({ url, mailbox, tokenFile, deliveryToken }) {
    const token = tokenFile
      ? await Bun.file(tokenFile).text().catch(explain("--token-file cannot be read"))
      : deliveryToken;
    if (!token) throw new UsageError("Give the delivery token with --token-file, or as PORCH_DELIVERY_TOKEN.");
    const response = await fetch(`${url.replace(/\/+$/, "")}/api/v1/mailboxes/${mailbox}/mail`, {
      method: "POST",
      headers: { authorization: `Bearer ${token.trim()}`, "content-type": "message/rfc822" },
      body: await Bun.stdin.bytes(),
      proxy: proxyFor(url),
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch(explain(`Porch does not answer at ${url}`));
    const answer = await response.json().catch(() => ({}));
    // Something else at that address may say 200 too.
    if (response.ok && "messageId" in answer) return;
    const isTheMailsFault = answer.error === "payload_too_large" || answer.error === "unprocessable";
    throw new Problem(
      answer.message ?? `${url} answered ${response.status}.`,
      isTheMailsFault ? EX_DATAERR : undefined,
    );
  },
});

function explain(what: string): (error: Error) => never {
  return ({ message }) => {
    throw new Problem(`${what} (${message}).`);
  };
}
