import type { Core } from "../../core";
import type { Destination } from "./destination";
import { dueEntries, type Entry, MINUTE, type Outcome, prune, settle } from "./entries";
import { isBehind, queueNextChanges } from "./feed";

type DestinationOfKind = Destination & { kind: string };

interface Attempt {
  lane: string;
  startedAt: number;
  ended: Promise<void>;
}

const POLL_MS = 250;
/** However busy chat is, the outbox looks at most this often. */
const MIN_PAUSE_MS = 20;
/** Deliveries in one lane go one by one, and so in order, unless one takes longer than this. */
const PATIENCE_MS = 1000;
const PAUSE_AFTER_FAULT_MS = 2000;
const STOP_GRACE_MS = 1500;
const PRUNE_EVERY_MS = 10 * MINUTE;

/** Turns changes into entries and sends those that are due. */
export class Outbox {
  private readonly attempts = new Map<string, Attempt>();
  private readonly abandon = new AbortController();
  private timer: Timer | undefined;
  private wakesAt = Number.POSITIVE_INFINITY;
  private lastTurnAt = 0;
  private pruneAt = 0;
  private catchingUp: Promise<void> | undefined;
  private running = false;
  private stopListening: (() => void) | undefined;

  constructor(
    private readonly core: Core,
    private readonly destinations: () => DestinationOfKind[],
  ) {}

  start(): void {
    this.running = true;
    this.wake();
  }

  /** Call it when there is a new entry, or the destinations have changed. */
  readonly wake = (): void => this.wakeAt(this.lastTurnAt + MIN_PAUSE_MS);

  /** What does not finish in a moment stays queued, and is sent after the next start. */
  async stop(): Promise<void> {
    this.running = false;
    clearTimeout(this.timer);
    this.listen(false);
    const timer = setTimeout(() => this.abandon.abort(), STOP_GRACE_MS);
    await Promise.all([this.catchingUp, ...this.attempts.values().map(({ ended }) => ended)]);
    clearTimeout(timer);
  }

  private wakeAt(time: number): void {
    if (!this.running || time >= this.wakesAt) return;
    clearTimeout(this.timer);
    this.wakesAt = time;
    this.timer = setTimeout(() => this.turn(), Math.max(0, time - performance.now()));
  }

  /** With no destination it does not poll, and chat does not wake it. */
  private turn(): void {
    this.wakesAt = Number.POSITIVE_INFINITY;
    this.lastTurnAt = performance.now();
    try {
      const destinations = this.destinations();
      this.listen(destinations.some(({ isUrgent }) => isUrgent));
      this.wakeAt(this.lastTurnAt + (destinations.length > 0 ? POLL_MS : PRUNE_EVERY_MS));
      this.catchingUp ??= this.catchUp(destinations).finally(() => {
        this.catchingUp = undefined;
      });
      this.sendDue(destinations);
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

  private async catchUp(destinations: DestinationOfKind[]): Promise<void> {
    const { core } = this;
    try {
      if (isBehind(core, destinations)) {
        await core.writer.commit((tx) => queueNextChanges(core, tx, this.destinations()));
        if (isBehind(core, destinations)) this.wake();
        this.sendDue(this.destinations());
      }
      if (!this.running || core.clock.now() < this.pruneAt) return;
      if (await prune(core)) this.wake();
      else this.pruneAt = core.clock.now() + PRUNE_EVERY_MS;
    } catch (error) {
      core.log.error("outbox_failed", error);
      await this.pause();
    }
  }

  private sendDue(destinations: DestinationOfKind[]): void {
    for (const [lane, sharing] of Map.groupBy(destinations, ({ lane }) => lane)) this.sendNext(lane, sharing);
  }

  private sendNext(lane: string, sharing: DestinationOfKind[]): void {
    const now = performance.now();
    const underWay = [...this.attempts.values()].filter((attempt) => attempt.lane === lane);
    if (!this.running || sharing.some(({ maxAtOnce }) => underWay.length >= maxAtOnce)) return;
    if (underWay.some(({ startedAt }) => now - startedAt < PATIENCE_MS)) return;
    const [next] = sharing
      .flatMap((to) => dueEntries(this.core, to, underWay.length + 1).map((entry) => ({ to, entry })))
      .filter(({ entry }) => !this.attempts.has(entry.id))
      .sort(({ entry: a }, { entry: b }) => Date.parse(a.dueAt) - Date.parse(b.dueAt) || a.seq - b.seq);
    if (!next) return;
    const ended = this.attempt(next.to, next.entry)
      .then(() => {
        this.attempts.delete(next.entry.id);
        this.sendDue(this.destinations().filter((destination) => destination.lane === lane));
      })
      .catch((error) => this.core.log.error("outbox_failed", error));
    this.attempts.set(next.entry.id, { lane, startedAt: now, ended });
  }

  private async attempt(destination: DestinationOfKind, entry: Entry): Promise<void> {
    const { core } = this;
    const { signal } = this.abandon;
    const outcome = await destination.deliver(entry, signal).catch((error): Outcome => {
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
