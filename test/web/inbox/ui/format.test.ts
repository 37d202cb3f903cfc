import { expect, test } from "bun:test";
import { formatAgo, formatDay, formatDuration } from "../../../../src/web/inbox/ui/text/format";

const now = new Date(2026, 5, 15, 0, 30).getTime();

test("an age rounds down, and a clock that runs ahead still reads as just now", () => {
  const ages = [-5, 59, 60, 3599, 3600, 86_400].map((seconds) => formatAgo(now - seconds * 1000, now));
  expect(ages).toEqual(["just now", "just now", "1m ago", "59m ago", "1h ago", "1d ago"]);
});

test("days change at local midnight", () => {
  expect([formatDay(now - 20 * 60_000, now), formatDay(now - 40 * 60_000, now)]).toEqual(["Today", "Yesterday"]);
});

test("a duration shows its two largest units", () => {
  const durations = [0, 59.6, 200, 7500, 100_800].map((seconds) => formatDuration(seconds * 1000));
  expect(durations).toEqual(["0s", "1m", "3m 20s", "2h 5m", "1d 4h"]);
});
