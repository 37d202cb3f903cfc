import type { Erased, Retention, VisitorAddress } from "../../protocol/privacy";
import { emptyWal, rewriteIfSmall } from "../../store/scrub";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { eraseVisitor } from "./erase";
import { expire, setRetention } from "./retention";

const FIRST_PASS_MS = 60_000;
const PASS_EVERY_MS = 3_600_000;

/** Erases on request and by age, and sees to it that what was erased leaves the disk. */
export class Privacy {
  private timer: Timer | undefined = setInterval(() => this.tick(), 1000);
  private passDueAt: number;
  private pass: Promise<void> | undefined;
  private walIsOwed = false;

  constructor(private readonly core: Core) {
    this.passDueAt = core.clock.now() + FIRST_PASS_MS;
  }

  async erase(admin: Staff, address: VisitorAddress): Promise<Erased> {
    const erased = await eraseVisitor(this.core, admin, address);
    this.scrub({ rewrite: true });
    return erased;
  }

  async setRetention(admin: Staff, retention: Retention): Promise<Retention> {
    const saved = await setRetention(this.core, admin, retention);
    this.passDueAt = 0;
    return saved;
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.pass;
  }

  private tick(): void {
    if (this.walIsOwed) this.scrub({ rewrite: false });
    if (this.pass || this.core.clock.now() < this.passDueAt) return;
    this.passDueAt = this.core.clock.now() + PASS_EVERY_MS;
    this.pass = this.eraseExpired()
      .catch((error) => this.core.log.error("retention_failed", error))
      .finally(() => (this.pass = undefined));
  }

  private async eraseExpired(): Promise<void> {
    const counts = { conversation: 0, visitor: 0 };
    for await (const erased of expire(this.core)) {
      if (!this.timer) break;
      if (erased) counts[erased]++;
      else await new Promise(setImmediate);
    }
    const { conversation: conversations, visitor: visitors } = counts;
    // Even with nothing erased now, a crash may have come between an erasure and its scrub.
    this.scrub({ rewrite: conversations > 0 });
    if (conversations + visitors > 0) this.core.log.info("retention_applied", { conversations, visitors });
  }

  /** Emptying the WAL is tried again every second until it succeeds. */
  private scrub({ rewrite }: { rewrite: boolean }): void {
    const client = this.core.db.$client;
    this.walIsOwed = true;
    try {
      if (rewrite) rewriteIfSmall(client);
      this.walIsOwed = !emptyWal(client);
    } catch (error) {
      this.core.log.error("scrub_failed", error);
    }
  }
}
