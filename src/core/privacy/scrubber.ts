import { emptyWal, rewriteIfSmall } from "../../store/scrub";
import type { Core } from "../core";

const NEVER = Number.POSITIVE_INFINITY;
/** Chat waits for a rewrite, so erasures share them: each is this long after the last, by what caused the erasure. */
const REWRITE_GAP_MS = { request: 10 * 60_000, age: 24 * 3_600_000, nothing: NEVER };

/** Sees to it that what was erased leaves the disk. */
export class Scrubber {
  private rewrittenAt = 0;
  private rewriteDueAt = NEVER;
  private walIsOwed = false;

  constructor(private readonly core: Core) {}

  after(cause: keyof typeof REWRITE_GAP_MS): void {
    this.rewriteDueAt = Math.min(this.rewriteDueAt, this.rewrittenAt + REWRITE_GAP_MS[cause]);
    this.walIsOwed = true;
    this.catchUp();
  }

  /** Does what is due. A reader, such as a backup, can keep the WAL from being emptied until a later call. */
  catchUp(): void {
    const { clock, sqlite, writer, log } = this.core;
    if (this.walIsOwed || clock.now() >= this.rewriteDueAt) writer.flush();
    try {
      try {
        if (clock.now() >= this.rewriteDueAt) this.rewrite();
      } finally {
        // A rewrite that ran out of disk leaves the WAL holding all that there was.
        if (this.walIsOwed) this.walIsOwed = !emptyWal(sqlite);
      }
    } catch (error) {
      log.error("scrub_failed", error);
    }
  }

  /** The next server would not know what is owed. */
  finish(): void {
    if (this.rewriteDueAt !== NEVER) this.rewriteDueAt = 0;
    this.catchUp();
  }

  private rewrite(): void {
    this.rewrittenAt = this.core.clock.now();
    // Should it fail, as on a full disk, it is still owed.
    this.rewriteDueAt = this.rewrittenAt + REWRITE_GAP_MS.request;
    this.walIsOwed = true;
    rewriteIfSmall(this.core.sqlite);
    this.rewriteDueAt = NEVER;
  }
}
