import type { Core } from "../../core";
import { dueEntries, type Entry, MINUTE, type Outcome, prune, settle } from "./entries";
import { isBehind, readOn, type Subscriber } from "./feed";

/** A webhook, or the mail server. */
export interface Receiver extends Subscriber {
  webhookId: string | null;
  /** How many slow deliveries to it may be under way at once. */
  maxAtOnce: number;
  deliver(entry: Entry, signal: AbortSignal): Promise<Outcome>;
}

interface Flight {
  webhookId: string | null;
  startedAt: number;
  landed: Promise<void>;
}

const POLL_MS = 250;
/** However busy chat is, the outbox looks at most this often. */
const MIN_PAUSE_MS = 20;
/** Deliveries to one receiver go one by one, and so in order, unless one takes longer than this. */
const PATIENCE_MS = 1000;
const PAUSE_AFTER_FAULT_MS = 2000;
const STOP_GRACE_MS = 1500;
const PRUNE_EVERY_MS = 10 * MINUTE;

/** Turns changes into entries and sends those that are due. Each receiver has its own line, so none waits for another. */
export class Outbox {
  private readonly flights = new Map<string, Flight>();
  private readonly abandon = new AbortController();
  private timer: Timer | undefined;
  private wakesAt = Number.POSITIVE_INFINITY;
  private lastTurnAt = 0;
  private pruneAt = 0;
  private tidying: Promise<void> | undefined;
  private running = false;
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly core: Core,
    private readonly receivers: () => Receiver[],
  ) {}

  start(): void {
    this.running = true;
    this.wake();
  }

  /** Call it when there is a new entry, or the receivers have changed. */
  readonly wake = (): void => this.wakeAt(this.lastTurnAt + MIN_PAUSE_MS);

  /** What does not finish in a moment stays queued, and is sent after the next start. */
  async stop(): Promise<void> {
    this.running = false;
    clearTimeout(this.timer);
    this.listen(false);
    const timer = setTimeout(() => this.abandon.abort(), STOP_GRACE_MS);
    await Promise.all([this.tidying, ...this.flights.values().map(({ landed }) => landed)]);
    clearTimeout(timer);
  }

  private wakeAt(time: number): void {
    if (!this.running || time >= this.wakesAt) return;
    clearTimeout(this.timer);
    this.wakesAt = time;
    this.timer = setTimeout(() => this.turn(), Math.max(0, time - performance.now()));
  }

  /** With no receiver it does not poll, and chat does not wake it. */
  private turn(): void {
    this.wakesAt = Number.POSITIVE_INFINITY;
    this.lastTurnAt = performance.now();
    try {
      const receivers = this.receivers();
      this.listen(receivers.some(({ webhookId }) => webhookId !== null));
      this.wakeAt(this.lastTurnAt + (receivers.length > 0 ? POLL_MS : PRUNE_EVERY_MS));
      this.tidying ??= this.catchUp(receivers).finally(() => {
        this.tidying = undefined;
      });
      for (const receiver of receivers) this.sendNext(receiver);
    } catch (error) {
      this.core.log.error("outbox_failed", error);
      this.wakeAt(this.lastTurnAt + PAUSE_AFTER_FAULT_MS);
    }
  }

  private listen(wanted: boolean): void {
    if (wanted) this.stopListening ??= this.core.notices.listen(this.wake);
    else {
      this.stopListening?.();
      this.stopListening = undefined;
    }
  }

  private async catchUp(receivers: Receiver[]): Promise<void> {
    const { core } = this;
    try {
      if (isBehind(core, receivers)) {
        await core.writer.commit((tx) => readOn(core, tx, this.receivers()));
        if (isBehind(core, receivers)) this.wake();
        for (const receiver of this.receivers()) this.sendNext(receiver);
      }
      if (!this.running || core.clock.now() < this.pruneAt) return;
      if (await prune(core)) this.wake();
      else this.pruneAt = core.clock.now() + PRUNE_EVERY_MS;
    } catch (error) {
      core.log.error("outbox_failed", error);
      await this.pause();
    }
  }

  private sendNext(receiver: Receiver): void {
    const { webhookId, maxAtOnce } = receiver;
    const now = performance.now();
    const underWay = [...this.flights.values()].filter((flight) => flight.webhookId === webhookId);
    if (!this.running || underWay.length >= maxAtOnce) return;
    if (underWay.some(({ startedAt }) => now - startedAt < PATIENCE_MS)) return;
    const entry = dueEntries(this.core, webhookId, underWay.length + 1).find(({ id }) => !this.flights.has(id));
    if (!entry) return;
    const landed = this.attempt(receiver, entry)
      .then(() => {
        this.flights.delete(entry.id);
        const current = this.receivers().find((each) => each.webhookId === webhookId);
        if (current) this.sendNext(current);
      })
      .catch((error) => this.core.log.error("outbox_failed", error));
    this.flights.set(entry.id, { webhookId, startedAt: now, landed });
  }

  private async attempt(receiver: Receiver, entry: Entry): Promise<void> {
    const { core } = this;
    const { signal } = this.abandon;
    const outcome = await receiver.deliver(entry, signal).catch((error): Outcome => {
      core.log.error("delivery_failed", error, { kind: entry.kind });
      return { result: "failed", error: "Something went wrong in Porch. Its log has the details." };
    });
    if (outcome.result === "failed" && signal.aborted) return;
    // While the database cannot be written to, this waits rather than send the same entry again and again.
    do {
      try {
        return await core.writer.commit((tx) => settle(core, tx, entry, outcome));
      } catch (error) {
        core.log.error("outbox_failed", error);
        await this.pause();
      }
    } while (this.running);
  }

  private async pause(): Promise<void> {
    if (this.running) await Bun.sleep(PAUSE_AFTER_FAULT_MS);
  }
}
