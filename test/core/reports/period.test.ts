import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { Period } from "../../../src/core/reports/period";

// Among them: clocks that change by half an hour, at midnight, and for Ramadan.
const ZONES = [
  "UTC",
  "America/St_Johns",
  "Australia/Lord_Howe",
  "America/Santiago",
  "America/Havana",
  "Africa/Casablanca",
  "Asia/Kathmandu",
];

test.each(ZONES)("every moment of a year in %s falls on the day and hour that Intl gives it", (timeZone) => {
  const period = new Period("2025-01-01", "2025-12-31", timeZone);
  const local = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
  const [min, max] = [Date.parse(period.start), Date.parse(period.end) - 1];
  expect([local.format(min), local.format(max)]).toEqual(["2025-01-01 00:00:00", "2025-12-31 23:59:59"]);

  fc.assert(
    fc.property(fc.integer({ min, max }), (time) => {
      const wallClock = period.wallClock(new Date(time).toISOString());
      expect(`${period.dates[period.dayOf(wallClock)]} ${wallClock.toISOString().slice(11, 19)}`).toBe(
        local.format(time),
      );
    }),
    { seed: 8, numRuns: 300 },
  );
});

test("a day whose midnight was skipped starts when the clocks jumped", () => {
  expect(new Period("2025-09-07", "2025-09-07", "America/Santiago")).toMatchObject({
    start: "2025-09-07T04:00:00.000Z",
    end: "2025-09-08T03:00:00.000Z",
  });
});
