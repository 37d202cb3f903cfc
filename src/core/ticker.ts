import type { Core } from "./core";

const TICK_MS = 500;

/** Does some upkeep whenever `everyMs` have passed on the core's clock, one round at a time. */
export class Ticker {
  private readonly timer = setInterval(() => this.tick(), TICK_MS).unref();
  private round: Promise<void> | undefined;
  private ranAt = Number.NEGATIVE_INFINITY;

  /** `name` is for the log. */
  constructor(
    private readonly core: Core,
    private readonly name: string,
    private readonly everyMs: number,
    private readonly work: () => Promise<void>,
  ) {}

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.round;
  }

  private tick(): void {
    const { clock, log } = this.core;
    if (this.round || Math.abs(clock.now() - this.ranAt) < this.everyMs) return;
    this.ranAt = clock.now();
    this.round = this.work()
      .catch((error) => log.error(`${this.name}_failed`, error))
      .finally(() => (this.round = undefined));
  }
}
