import { Signal } from "../signal";

/** Which staff have a socket open. */
export class Presence {
  /** Carries the id of someone who has just opened their first socket or closed their last. */
  readonly changed = new Signal<string>();
  private readonly sockets = new Map<string, number>();

  isConnected(userId: string): boolean {
    return this.sockets.has(userId);
  }

  arrive(userId: string): void {
    const open = this.sockets.get(userId) ?? 0;
    this.sockets.set(userId, open + 1);
    if (open === 0) this.changed.emit(userId);
  }

  depart(userId: string): void {
    const open = (this.sockets.get(userId) ?? 0) - 1;
    if (open > 0) this.sockets.set(userId, open);
    else if (this.sockets.delete(userId)) this.changed.emit(userId);
  }
}
