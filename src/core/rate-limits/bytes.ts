import type { Actor } from "../actor";
import type { Core } from "../core";
import type { RateLimit } from "./limiter";

type PerSender = Record<"visitor" | "address", RateLimit>;

// All of these count KiB.
const STORED: PerSender = {
  visitor: { of: "large messages", burst: 2048, perMinute: 256 },
  address: { of: "large messages from this address", burst: 16_384, perMinute: 1024 },
};
const READ: PerSender = {
  visitor: { of: "large reads", burst: 8192, perMinute: 4096 },
  address: { of: "large reads from this address", burst: 16_384, perMinute: 8192 },
};
/** An answer that nobody reads stays in memory for a minute, so this bounds what all visitors can leave there. */
const READ_BY_ALL: RateLimit = { of: "large reads", burst: 24_576, perMinute: 24_576 };

/** A page that people wrote is smaller, so it is never counted and never refused. */
export const FREE_READ_BYTES = 128 * 1024;

/** Counts what a message takes on disk against its sender. Staff are not counted. */
export function spendStored(core: Core, actor: Actor, bytes: number): void {
  spend(core, STORED, actor, bytes);
}

/** Whether the actor may be sent more than `FREE_READ_BYTES` at once just now. */
export function mayReadMuch(core: Core, actor: Actor): boolean {
  if (actor.kind !== "visitor") return true;
  const { limiter } = core;
  return (
    limiter.allows(READ.visitor, actor.id) &&
    limiter.allows(READ.address, actor.address ?? actor.id) &&
    limiter.allows(READ_BY_ALL, "")
  );
}

/** Call it only if `mayReadMuch`. */
export function spendRead(core: Core, actor: Actor, bytes: number): void {
  if (actor.kind !== "visitor" || bytes <= FREE_READ_BYTES) return;
  spend(core, READ, actor, bytes);
  core.limiter.spend(READ_BY_ALL, "", bytes / 1024);
}

function spend({ limiter }: Core, limits: PerSender, actor: Actor, bytes: number): void {
  if (actor.kind !== "visitor") return;
  limiter.spend(limits.visitor, actor.id, bytes / 1024);
  if (actor.address) limiter.spend(limits.address, actor.address, bytes / 1024);
}
