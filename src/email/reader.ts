import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { BackgroundWorker } from "../workers/background-worker";
import { UnreadableMail } from "./error";
import { MAX_READ_MS } from "./limits";
import type { Mail, Team } from "./mail";
import type { MailApi } from "./mail.worker";

const IDLE_MS = 30_000;

/** A mail whose files stay on disk until it is disposed of. Move those that are to be kept before then. */
export type OpenMail = Mail & AsyncDisposable;

/** Reads raw mail on a thread that lives only while mail arrives. It takes one at a time, which bounds the memory. */
export class MailReader {
  private readonly worker = new BackgroundWorker<MailApi>("email/mail.worker.ts", Error, "low");
  private queue: Promise<unknown> = Promise.resolve();
  private idle: Timer | undefined;

  /** Each mail's files go in a new folder within `scratchFolder`. A crash leaves those behind. */
  constructor(
    private readonly scratchFolder: string,
    private readonly timeLimitMs = MAX_READ_MS,
  ) {}

  /** `await using mail = await reader.read(path, team)`. Throws `UnreadableMail` for a mail to set aside. */
  read(path: string, team: Team): Promise<OpenMail> {
    const reading = this.queue.then(() => this.open(path, team));
    this.queue = reading.catch(() => undefined);
    return reading;
  }

  /** Waits for the mails under way, and ends the thread. */
  async stop(): Promise<void> {
    await this.queue;
    clearTimeout(this.idle);
    this.worker.stop();
  }

  private async open(path: string, team: Team): Promise<OpenMail> {
    await mkdir(this.scratchFolder, { recursive: true, mode: 0o700 });
    const folder = await mkdtemp(join(this.scratchFolder, "mail-"));
    const removeFiles = (): Promise<void> => rm(folder, { recursive: true, force: true, maxRetries: 3 });
    clearTimeout(this.idle);
    const deadline = setTimeout(() => {
      const message = `The mail could not be read within ${this.timeLimitMs / 1000} seconds.`;
      this.worker.stop(new UnreadableMail("too_slow", message));
    }, this.timeLimitMs);
    try {
      const outcome = await this.worker.call("read", path, folder, team).finally(() => clearTimeout(deadline));
      if ("reason" in outcome) throw new UnreadableMail(outcome.reason, outcome.message);
      return { ...outcome, [Symbol.asyncDispose]: removeFiles };
    } catch (error) {
      await removeFiles();
      throw error;
    } finally {
      this.idle = setTimeout(() => this.worker.stop(), IDLE_MS).unref();
    }
  }
}
