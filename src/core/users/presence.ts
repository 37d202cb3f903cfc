import { type Clock, systemClock } from "../clock";
import { Recent } from "../recent";

/** Long enough for a reload or a change of network. */
const GRACE_MS = 30_000;

/** A little longer than the inbox waits between heartbeats. */
const LOOK_MS = 5000;
/** A little longer than a hidden tab waits between polls. */
const POLL_MS = 20_000;

/** Which staff have the inbox open, and which conversations a visitor is polling. */
export class Presence {
  private readonly sockets = new Map<string, number>();
  private readonly lastSeen = new Map<string, number>();

  /** Of those sockets, the ones whose tab has said that nobody is looking at it. */
  private readonly unwatched = new Map<string, Set<object>>();
  private readonly lastLooked = new Map<string, number>();
  private readonly polledAt = new Recent<number>(5000);

  constructor(private readonly clock: Clock = systemClock) {}

  isConnected(userId: string): boolean {
    return this.sockets.has(userId);
  }

  /** Connected, or was a moment ago. */
  isPresent(userId: string): boolean {
    return this.isConnected(userId) || this.clock.now() - (this.lastSeen.get(userId) ?? -Infinity) < GRACE_MS;
  }

  /** A socket counts as being looked at until it says otherwise. */
  isLooking(userId: string): boolean {
    const hasWatchedSocket = (this.sockets.get(userId) ?? 0) > (this.unwatched.get(userId)?.size ?? 0);
    return hasWatchedSocket || this.clock.now() - (this.lastLooked.get(userId) ?? -Infinity) < LOOK_MS;
  }

  setLooking(userId: string, socket: object, isLooking: boolean): void {
    const unwatched = this.unwatched.getOrInsertComputed(userId, () => new Set());
    if (isLooking) unwatched.delete(socket);
    else unwatched.add(socket);
  }

  arrive(userId: string): void {
    this.sockets.set(userId, (this.sockets.get(userId) ?? 0) + 1);
  }

  depart(userId: string, socket: object): void {
    this.unwatched.get(userId)?.delete(socket);
    const open = (this.sockets.get(userId) ?? 0) - 1;
    if (open > 0) this.sockets.set(userId, open);
    else if (this.sockets.delete(userId)) this.see(userId);
  }

  notePoll(conversationId: string): void {
    this.polledAt.set(conversationId, this.clock.now());
  }

  isPolled(conversationId: string): boolean {
    return this.clock.now() - (this.polledAt.get(conversationId) ?? -Infinity) < POLL_MS;
  }

  /** A socket has taken over from polling, and its leaving will be known at once. */
  forgetPolls(conversationId: string): void {
    this.polledAt.delete(conversationId);
  }

  /** Keeps someone present who has no socket, because their network lets none through. */
  see(userId: string, isLooking = false): void {
    if (isLooking) this.lastLooked.set(userId, this.clock.now());
    this.lastSeen.set(userId, this.clock.now());
  }
}
