import type { Clock } from "../clock";
import { Refusal } from "../refusal";

/** A token bucket: `burst` at once, refilled at `perMinute`. */
export interface RateLimit {
  /** Completes "Too many …". */
  of: string;
  burst: number;
  perMinute: number;
}

/** Each limit remembers between this many keys and twice as many: those most recently seen. */
const KEYS_PER_GENERATION = 20_000;

/** For each key, the time at which its bucket will be full again. */
interface Buckets {
  young: Map<string, number>;
  old: Map<string, number>;
}

export class RateLimiter {
  private readonly buckets = new Map<RateLimit, Buckets>();

  constructor(
    private readonly clock: Clock,
    readonly enabled: boolean,
  ) {}

  /** Counts one use by `key`, or refuses it. */
  spend(limit: RateLimit, key: string): void {
    if (!this.enabled) return;
    const buckets = this.bucketsOf(limit);
    const now = this.clock.now();
    const cost = 60_000 / limit.perMinute;
    const fullAt = Math.max(now, buckets.young.get(key) ?? buckets.old.get(key) ?? now);
    const wait = fullAt - now - (limit.burst - 1) * cost;
    buckets.young.set(key, wait > 0 ? fullAt : fullAt + cost);
    if (wait <= 0) return;
    const retryAfter = Math.ceil(wait / 1000);
    throw new Refusal("rate_limit_exceeded", `Too many ${limit.of}. Try again in ${retryAfter} s.`, { retryAfter });
  }

  /** Fills the key's bucket again. */
  forgive(limit: RateLimit, key: string): void {
    const { young, old } = this.bucketsOf(limit);
    young.delete(key);
    old.delete(key);
  }

  private bucketsOf(limit: RateLimit): Buckets {
    let buckets = this.buckets.get(limit);
    if (!buckets || buckets.young.size >= KEYS_PER_GENERATION) {
      buckets = { young: new Map(), old: buckets?.young ?? new Map() };
      this.buckets.set(limit, buckets);
    }
    return buckets;
  }
}
