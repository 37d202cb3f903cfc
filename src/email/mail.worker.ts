import { serveCalls } from "../workers/serve";
import { UnreadableMail, type UnreadableReason } from "./error";
import { MAX_MAIL_BYTES, MiB } from "./limits";
import type { Mail, Team } from "./mail";
import { readMail } from "./read-mail";

type Outcome = Mail | { reason: UnreadableReason; message: string };

async function read(path: string, folder: string, team: Team): Promise<Outcome> {
  const file = Bun.file(path);
  if (file.size > MAX_MAIL_BYTES) {
    return { reason: "too_large", message: `The mail is larger than ${MAX_MAIL_BYTES / MiB} MiB.` };
  }
  const raw = await file.arrayBuffer();
  const isLarge = raw.byteLength > MiB;
  try {
    return await readMail(Buffer.from(raw), folder, team);
  } catch (error) {
    if (error instanceof UnreadableMail) return { reason: error.reason, message: error.message };
    throw error;
  } finally {
    // Left to the collector, one large mail would still be in memory beside the next.
    raw.transfer(0);
    if (isLarge) Bun.gc(true);
  }
}

const api = { read };
export type MailApi = typeof api;

serveCalls(api);
