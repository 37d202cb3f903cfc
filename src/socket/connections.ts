import type { Actor } from "../core/actor";
import { tierOf } from "../core/actor";
import type { Core } from "../core/core";
import type { Connection } from "./connection";

const MAX_PER_PERSON = { visitor: 20, staff: 100 };
const MAX_PER_ADDRESS = 1000;

/** The sockets that are open, counted by person and by address. */
export class Connections {
  readonly all = new Set<Connection>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly core: Core) {}

  /** Why there is no room for one more, if there is none. */
  whyFull(actor: Actor, address: string): string | undefined {
    const max = MAX_PER_PERSON[tierOf(actor)];
    if (this.count(actor.id) >= max) return `You already have ${max} sockets open. Close one first.`;
    if (!this.core.limiter.enabled || this.count(address) < MAX_PER_ADDRESS) return undefined;
    return `This address already has ${MAX_PER_ADDRESS} sockets open.`;
  }

  add(connection: Connection): void {
    this.all.add(connection);
    this.tally(connection, 1);
    if (connection.actor.kind === "staff") this.core.presence.arrive(connection.actor.id);
  }

  remove(connection: Connection): void {
    if (!this.all.delete(connection)) return;
    this.tally(connection, -1);
    if (connection.actor.kind === "staff") this.core.presence.depart(connection.actor.id, connection);
  }

  private count(key: string): number {
    return this.counts.get(key) ?? 0;
  }

  private tally({ actor, address }: Connection, step: 1 | -1): void {
    for (const key of [actor.id, address]) {
      const count = this.count(key) + step;
      if (count > 0) this.counts.set(key, count);
      else this.counts.delete(key);
    }
  }
}
