const MOST_STEPS = 4;
const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const CLOCK_STEPS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
].sort((one, other) => one - other);

/** Round whole numbers from 0 to `max` or just past it. */
export function countTicks(max: number): number[] {
  return ticksUpTo(max, roundStep(max / MOST_STEPS));
}

/** As `countTicks`, in seconds that are round on a clock. */
export function durationTicks(max: number): number[] {
  const least = max / MOST_STEPS;
  return ticksUpTo(max, CLOCK_STEPS.find((step) => step >= least) ?? roundStep(least / DAY) * DAY);
}

function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
  return ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power;
}

function ticksUpTo(max: number, step: number): number[] {
  return Array.from({ length: Math.max(Math.ceil(max / step), 1) + 1 }, (_, index) => index * step);
}
