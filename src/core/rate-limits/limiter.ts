import type { Clock } from "../clock";
import { Recent } from "../recent";
import { Refusal } from "../refusal";

/** A token bucket: `burst` at once, refilled at `perMinute`. */
export interface RateLimit {
  /** Completes "Too many …". */
  of: string;
  burst: number;
  perMinute: number;
}

const KEYS_PER_LIMIT = 20_000;

export class RateLimiter {
  /** For each limit and key, the time at which its bucket will be full again. */
  private readonly buckets = new Map<RateLimit, Recent<number>>();

  constructor(
    private readonly clock: Clock,
    readonly enabled: boolean,
  ) {}

  /** Counts a use by `key`, or refuses it if the bucket is empty. A large `amount` can overdraw the bucket, once. */
  spend(limit: RateLimit, key: string, amount = 1): void {
    if (!this.enabled) return;
    const buckets = this.bucketsOf(limit);
    const now = this.clock.now();
    const cost = 60_000 / limit.perMinute;
    const fullAt = Math.max(now, buckets.get(key) ?? now);
    const wait = fullAt - now - (limit.burst - 1) * cost;
    buckets.set(key, wait > 0 ? fullAt : fullAt + amount * cost);
    if (wait <= 0) return;
    const retryAfter = Math.ceil(wait / 1000);
    throw new Refusal("rate_limit_exceeded", `Too many ${limit.of}. Try again in ${retryAfter} s.`, { retryAfter });
  }

  /** Whether `spend` would pass. */
  allows(limit: RateLimit, key: string): boolean {
    const fullAt = this.enabled ? this.bucketsOf(limit).get(key) : undefined;
    return fullAt === undefined || fullAt - this.clock.now() <= (limit.burst - 1) * (60_000 / limit.perMinute);
  }

  /** Fills the key's bucket again. */
  forgive(limit: RateLimit, key: string): void {
    this.bucketsOf(limit).delete(key);
  }

  private bucketsOf(limit: RateLimit): Recent<number> {
    const buckets = this.buckets.get(limit) ?? new Recent<number>(KEYS_PER_LIMIT);
    this.buckets.set(limit, buckets);
    return buckets;
  }
}
