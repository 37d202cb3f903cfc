import { setTimeout as sleep } from "node:timers/promises";
import type { FetchMessageObject, ImapFlow } from "imapflow";
import { UnreadableMail } from "../../../email/error";
import type { ImapServer } from "../../../protocol/mail";
import type { ImapPosition } from "../../../store/schema/mail";
import type { Transaction } from "../../../store/writer";
import { timestamp } from "../../clock";
import type { Core } from "../../core";
import { MIB } from "../../files/allowance";
import type { MailboxRow } from "../find";
import { loadMailbox } from "../find";
import type { MailIntake } from "../intake";
import { updateMailbox } from "../manage";
import type { MailOauth } from "../oauth";
import { explainFailure } from "../problems";
import { openFolder } from "./connect";
import { ABOUT_MAIL, findPosition, isFromBefore } from "./position";

/** IDLE tells of new mail at once. This finds a connection that has died without a word. */
const LOOK_EVERY_MS = 60_000;
const MAX_RETRY_MS = 5 * 60_000;
const BATCH = 100;
const DAY_MS = 86_400_000;

/** Keeps one mailbox's folder open, and takes its mail in order. Each mail's uid is committed with the mail. */
export class ImapFetcher {
  /** Resolves once it has its position, or has failed to get one. */
  readonly started = Promise.withResolvers<void>();
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;
  private failures = 0;

  constructor(
    private readonly core: Core,
    private readonly mailboxId: string,
    private readonly intake: MailIntake,
    private readonly oauth: MailOauth,
  ) {
    this.running = this.run().finally(this.started.resolve);
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.running;
  }

  private async run(): Promise<void> {
    const { core, mailboxId } = this;
    const { signal } = this.stopping;
    while (!signal.aborted) {
      const mailbox = loadMailbox(core, mailboxId);
      if (!mailbox?.imap) return;
      const ended = new AbortController();
      try {
        await this.follow(mailbox, mailbox.imap, AbortSignal.any([signal, ended.signal]));
      } catch (error) {
        if (signal.aborted) return;
        const { message, problem } = explainFailure(error, mailbox.imap);
        core.log.warn("mail_fetch_failed", { mailboxId, problem });
        await this.note({
          error: message,
          failingSince: loadMailbox(core, mailboxId)?.failingSince ?? timestamp(core.clock),
        }).catch(() => {});
        this.failures++;
      } finally {
        ended.abort();
        this.started.resolve();
      }
      await sleep(Math.min(250 * 4 ** this.failures, MAX_RETRY_MS), undefined, { signal }).catch(() => {});
    }
  }

  /** Returns when the server ends an idle connection, which is no failure. */
  private async follow(stale: MailboxRow, imap: ImapServer, stop: AbortSignal): Promise<void> {
    const { client, folder } = await openFolder(imap, await this.oauth.accessToken(stale.id), stop);
    let position = await findPosition(this.core, stale, client, folder);
    const mailbox = loadMailbox(this.core, stale.id) ?? stale;
    await this.note({ error: null, failingSince: this.failures > 0 ? mailbox.failingSince : null });
    this.started.resolve();
    let news = Promise.withResolvers<void>();
    for (const event of ["exists", "close"] as const) client.on(event as "close", () => news.resolve());

    while (client.usable) {
      news = Promise.withResolvers();
      position = await this.takeNew(client, mailbox, position);
      await this.note({ lastFetchAt: timestamp(this.core.clock), error: null, failingSince: null, reported: false });
      this.failures = 0;
      const timer = setTimeout(news.resolve, LOOK_EVERY_MS);
      client.idle().catch(() => {});
      await news.promise;
      clearTimeout(timer);
    }
  }

  private async takeNew(client: ImapFlow, mailbox: MailboxRow, from: ImapPosition): Promise<ImapPosition> {
    let position = from;
    const uids = await findNewUids(client, mailbox, from);
    for (let start = 0; start < uids.length; start += BATCH) {
      const batch = await client.fetchAll(uids.slice(start, start + BATCH).join(), ABOUT_MAIL, { uid: true });
      if (!client.usable) throw new Error("The connection was lost.");
      for (const mail of batch.sort((a, b) => a.uid - b.uid)) {
        if (!uids.includes(mail.uid, start)) continue;
        position = { ...position, lastUid: mail.uid };
        if (!isFromBefore(this.core, mailbox, position, mail)) await this.take(client, mailbox, mail, position);
      }
    }
    if (position !== from) await this.core.writer.commit((tx) => this.advance(tx, position));
    return position;
  }

  private async take(
    client: ImapFlow,
    mailbox: MailboxRow,
    mail: FetchMessageObject,
    position: ImapPosition,
  ): Promise<void> {
    const incoming = {
      bytes: chunksOf(client, mail),
      size: mail.size,
      alongside: (tx: Transaction) => this.advance(tx, position),
    };
    await this.intake.take(mailbox, incoming).catch((error) => {
      if (!(error instanceof UnreadableMail || error instanceof Expunged)) throw error;
    });
  }

  /** Unless an admin has named another folder or an earlier date meanwhile. */
  private advance(tx: Transaction, position: ImapPosition): void {
    if (loadMailbox(this.core, this.mailboxId)?.position) updateMailbox(tx, this.mailboxId, { position });
  }

  private note(fields: Partial<MailboxRow>): Promise<void> {
    return this.core.writer.commit((tx) => updateMailbox(tx, this.mailboxId, fields));
  }
}

/** Someone deleted the mail on the server before it was fetched. */
class Expunged extends Error {}

async function findNewUids(
  client: ImapFlow,
  { takeFrom }: MailboxRow,
  { lastUid, oldUpTo }: ImapPosition,
): Promise<number[]> {
  // A search by date ignores times and time zones, so it reaches back a day further.
  const since = new Date(Math.max(DAY_MS, Date.parse(takeFrom ?? "") || 0) - DAY_MS);
  const old = lastUid < oldUpTo ? await client.search({ uid: `${lastUid + 1}:${oldUpTo}`, since }, { uid: true }) : [];
  const fresh = await client.search({ uid: `${Math.max(lastUid, oldUpTo) + 1}:*` }, { uid: true });
  if (!old || !fresh) throw new Error("The folder could not be searched.");
  // `N:*` names the last mail even if its uid is below N.
  return [...old, ...fresh.filter((uid) => uid > Math.max(lastUid, oldUpTo))].sort((a, b) => a - b);
}

/** Piece by piece, so that a large mail is never whole in memory here, and one that breaks off is never taken for whole. */
async function* chunksOf(client: ImapFlow, { uid }: FetchMessageObject): AsyncIterable<Uint8Array> {
  for (let start = 0; ; start += MIB) {
    const piece = await client.fetchOne(String(uid), { source: { start, maxLength: MIB } }, { uid: true });
    if (!client.usable) throw new Error("The connection was lost.");
    if (!piece) throw new Expunged();
    if (piece.source) yield piece.source;
    if ((piece.source?.length ?? 0) < MIB) return;
  }
}
