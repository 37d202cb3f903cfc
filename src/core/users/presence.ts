import { type Clock, systemClock } from "../clock";

/** Long enough for a reload or a change of network. */
const GRACE_MS = 30_000;

/** Which staff have the inbox open. */
export class Presence {
  private readonly sockets = new Map<string, number>();
  private readonly lastSeen = new Map<string, number>();

  constructor(private readonly clock: Clock = systemClock) {}

  isConnected(userId: string): boolean {
    return this.sockets.has(userId);
  }

  /** Connected, or was a moment ago. */
  isPresent(userId: string): boolean {
    return this.isConnected(userId) || this.clock.now() - (this.lastSeen.get(userId) ?? -Infinity) < GRACE_MS;
  }

  arrive(userId: string): void {
    this.sockets.set(userId, (this.sockets.get(userId) ?? 0) + 1);
  }

  depart(userId: string): void {
    const open = (this.sockets.get(userId) ?? 0) - 1;
    if (open > 0) this.sockets.set(userId, open);
    else if (this.sockets.delete(userId)) this.see(userId);
  }

  /** Keeps someone present who has no socket, because their network lets none through. */
  see(userId: string): void {
    this.lastSeen.set(userId, this.clock.now());
  }
}
