import type { ImapFlow, MailboxObject } from "imapflow";
import { isLoopback } from "../../../loopback";
import type { ImapServer } from "../../../protocol/mail";
import { MailFailure } from "../problems";

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 6000, socketTimeout: 180_000 };

/** Signs in and opens the folder, for reading only: nothing on the server is changed or marked. */
export async function openFolder(
  imap: ImapServer,
  accessToken: string | undefined,
  stop: AbortSignal,
): Promise<{ client: ImapFlow; folder: MailboxObject }> {
  const { ImapFlow } = await import("imapflow");
  stop.throwIfAborted();
  const { host, port, secure, user, password: pass } = imap;
  // A password never crosses a network in the clear. A server on this machine has no certificate for `localhost`.
  const isLocal = isLoopback(`imap://${host.includes(":") ? `[${host}]` : host}`);
  const client = new ImapFlow({
    ...{ host, port, secure, ...TIMEOUTS },
    doSTARTTLS: secure || isLocal ? undefined : true,
    tls: { rejectUnauthorized: !isLocal },
    auth: accessToken ? { user, accessToken } : { user, pass },
    disableAutoIdle: true,
    disableCompression: true,
    logger: false,
  });
  // Whatever is under way fails as well, and says so there.
  client.on("error", () => {});
  stop.addEventListener("abort", () => client.close());
  await client.connect();
  const folder = await client.mailboxOpen(imap.folder, { readOnly: true }).catch((error) => {
    throw error.responseStatus ? new MailFailure("folder", `There is no folder "${imap.folder}" on ${host}.`) : error;
  });
  return { client, folder };
}
