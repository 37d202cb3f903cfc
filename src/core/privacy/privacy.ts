import type { Erased, Retention, VisitorAddress } from "../../protocol/privacy";
import { scrub } from "../../store/scrub";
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
  private needsScrub = false;

  constructor(private readonly core: Core) {
    this.passDueAt = core.clock.now() + FIRST_PASS_MS;
  }

  async erase(admin: Staff, address: VisitorAddress): Promise<Erased> {
    const erased = await eraseVisitor(this.core, admin, address);
    this.scrub();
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
    if (this.needsScrub) this.scrub();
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
    if (conversations + visitors === 0) return;
    this.scrub();
    this.core.log.info("retention_applied", { conversations, visitors });
  }

  /** Tried again every second until it succeeds. */
  private scrub(): void {
    this.needsScrub = true;
    try {
      this.needsScrub = !scrub(this.core.db.$client);
    } catch (error) {
      this.core.log.error("scrub_failed", error);
    }
  }
}
