export interface Clock {
  /** Milliseconds since the epoch. */
  now(): number;
}

export const systemClock: Clock = { now: () => Date.now() };

/** Times are stored and sent in this form, which sorts as text. */
export function timestamp(clock: Clock): string {
  return new Date(clock.now()).toISOString();
}
