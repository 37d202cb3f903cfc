import type { Erased, Retention, VisitorAddress } from "../../protocol/privacy";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { eraseContact, eraseVisitor } from "./erase";
import { expire, setRetention } from "./retention";
import { Scrubber } from "./scrubber";

const FIRST_PASS_MS = 60_000;
const PASS_EVERY_MS = 3_600_000;

/** Erases on request and by age, and sees to it that what was erased leaves the disk. */
export class Privacy {
  private timer: Timer | undefined = setInterval(() => this.tick(), 1000);
  private passDueAt: number;
  private pass: Promise<void> | undefined;
  private readonly scrubber: Scrubber;

  constructor(private readonly core: Core) {
    this.passDueAt = core.clock.now() + FIRST_PASS_MS;
    this.scrubber = new Scrubber(core);
  }

  async erase(admin: Staff, address: VisitorAddress): Promise<Erased> {
    const erased = await eraseVisitor(this.core, admin, address);
    this.scrubber.after("request");
    return erased;
  }

  async eraseContact(admin: Staff, contactId: string): Promise<Erased> {
    const erased = await eraseContact(this.core, admin, contactId);
    this.scrubber.after("request");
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
    this.scrubber.finish();
  }

  private tick(): void {
    this.core.disk.makeRoom();
    this.scrubber.catchUp();
    if (this.pass || this.core.clock.now() < this.passDueAt) return;
    this.passDueAt = this.core.clock.now() + PASS_EVERY_MS;
    this.pass = this.eraseExpired()
      .catch((error) => this.core.log.error("retention_failed", error))
      .finally(() => (this.pass = undefined));
  }

  private async eraseExpired(): Promise<void> {
    const counts = { conversation: 0, visitor: 0, contact: 0 };
    for await (const erased of expire(this.core)) {
      if (!this.timer) break;
      if (erased) counts[erased]++;
      else await new Promise(setImmediate);
    }
    const { conversation: conversations, visitor: visitors, contact: contacts } = counts;
    // Even with nothing erased now, a crash may have come between an erasure and its scrub.
    this.scrubber.after(conversations + contacts > 0 ? "age" : "nothing");
    if (conversations + visitors + contacts === 0) return;
    this.core.log.info("retention_applied", { conversations, visitors, contacts });
  }
}
