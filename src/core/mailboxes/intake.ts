import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { UnreadableMail } from "../../email/error";
import { MAX_MAIL_BYTES } from "../../email/limits";
import type { Mail } from "../../email/mail";
import { MailReader } from "../../email/reader";
import { Signal } from "../../protocol/signal";
import { isUnwritable } from "../../store/damage";
import type { Transaction } from "../../store/writer";
import { StoreUnavailable } from "../../store/writer";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { MIB } from "../files/allowance";
import { arriving, deleteFromDisk, moveAllIntoPlace, uploadsFolder, writeDurably } from "../files/folder";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { listStaff } from "../users/users";
import type { MailboxRow } from "./find";
import { addressesOfMailboxes, loadMailbox } from "./find";
import { updateMailbox } from "./manage";
import { setAside } from "./set-aside";
import type { Taken } from "./store-mail";
import { findRepeat, storeMail } from "./store-mail";

/** Counted in MiB. The disk's reserve stops many senders, and this stops one long before. */
const FROM_ONE_SENDER: RateLimit = { of: "mail from this sender", burst: 1000, perMinute: 1 };
const MAX_WAITING = 256;
const TEST_ID = /^porch\.test-([\w-]+)@/;

export interface Incoming {
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** If it is known beforehand. */
  size?: number;
  /** For IMAP: notes the position, in the write that stores the mail or sets it aside. */
  alongside?(tx: Transaction): void;
}

/** The one way in for mail, from IMAP and from a pipe alike. */
export class MailIntake {
  /** Carries the id of a test mail that has come back. */
  readonly testArrived = new Signal<string>();
  private readonly reader: MailReader;
  private waiting = 0;

  constructor(private readonly core: Core) {
    this.reader = new MailReader(uploadsFolder(core.dataDir));
  }

  /** Resolves once the mail is on disk. Throws `UnreadableMail` once it has been set aside instead. */
  async take(mailbox: MailboxRow, incoming: Incoming): Promise<Taken> {
    const { core } = this;
    if (this.waiting >= MAX_WAITING) {
      throw new Refusal("rate_limit_exceeded", "Too much mail is waiting. Try again in 5 s.", { retryAfter: 5 });
    }
    core.disk.claim("file", 2 * Math.min(incoming.size ?? MIB, MAX_MAIL_BYTES));
    const path = join(uploadsFolder(core.dataDir), crypto.randomUUID());
    let size = incoming.size ?? 0;
    this.waiting++;
    try {
      await mkdir(uploadsFolder(core.dataDir), { recursive: true, mode: 0o700 });
      size = Math.max(
        size,
        await writeDurably(path, upTo(size > MAX_MAIL_BYTES ? MIB : MAX_MAIL_BYTES, incoming.bytes)),
      );
      if (size > MAX_MAIL_BYTES)
        throw new UnreadableMail("too_large", `The mail is larger than ${MAX_MAIL_BYTES / MIB} MiB.`);
      const staff = listStaff(core, mailbox.organizationId).map(({ email }) => email ?? "");
      await using mail = await this.reader.read(path, {
        mailboxes: addressesOfMailboxes(core, mailbox.organizationId),
        staff,
      });
      return await this.store(mailbox, mail, { path, size }, incoming.alongside);
    } catch (error) {
      if (error instanceof UnreadableMail)
        await setAside(core, mailbox.id, { path, size, cause: error.message }, incoming.alongside);
      throw isUnwritable(error) ? new StoreUnavailable("The server could not write this mail to its disk.") : error;
    } finally {
      this.waiting--;
      await rm(path, { force: true });
    }
  }

  stop(): Promise<void> {
    return this.reader.stop();
  }

  /** The files are in place before the commit that names them. A crash in between leaves some for the sweeper. */
  private async store(
    mailbox: MailboxRow,
    mail: Mail,
    raw: { path: string; size: number },
    alongside: Incoming["alongside"],
  ): Promise<Taken> {
    const { core } = this;
    const test = mail.from.address === mailbox.address && TEST_ID.exec(mail.references[0] ?? "")?.[1];
    if (test) this.testArrived.emit(test);
    // A fetch may meet old mail again, but nobody pipes in an erased mail by accident.
    const repeat = (): Taken | undefined =>
      test
        ? { conversationId: null, messageId: null, automatic: true, repeated: true }
        : findRepeat(core, mailbox, mail, !alongside);
    const commit = (store: (tx: Transaction) => Taken): Promise<Taken> =>
      core.writer.commit((tx) => {
        if (!loadMailbox(core, mailbox.id)) throw new Refusal("not_found", "This mailbox has been deleted.");
        const taken = store(tx);
        updateMailbox(tx, mailbox.id, { lastFetchAt: timestamp(core.clock) });
        alongside?.(tx);
        return taken;
      });
    const known = repeat();
    if (known) return commit(() => known);

    this.chargeSender(mail, raw.size);
    const arrival = {
      mail,
      fileIds: mail.files.map(() => crypto.randomUUID()),
      original: { id: crypto.randomUUID(), size: raw.size },
    };
    const ids = [...arrival.fileIds, arrival.original.id];
    let taken: Taken | undefined;
    try {
      await moveAllIntoPlace(
        core.dataDir,
        [...mail.files, raw].map(({ path }, index) => [path, ids[index] ?? ""]),
      );
      taken = await commit((tx) => repeat() ?? storeMail(core, tx, mailbox, arrival));
      return taken;
    } finally {
      if (!taken || taken.repeated) deleteFromDisk(core, ids);
      for (const id of ids) arriving.delete(id);
    }
  }

  private chargeSender({ from }: Mail, size: number): void {
    try {
      for (let paid = MIB; paid <= size; paid += MIB) this.core.limiter.spend(FROM_ONE_SENDER, from.address);
    } catch {
      throw new UnreadableMail("too_large", "This sender has sent more than 1,000 MiB within a few hours.");
    }
  }
}

/** Ends with the chunk that passes the limit. */
async function* upTo(maxBytes: number, chunks: Incoming["bytes"]): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    yield chunk;
    size += chunk.length;
    if (size > maxBytes) return;
  }
}
