import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { nextOpening } from "../../../src/core/hours/schedule";
import { WEEKDAYS } from "../../../src/protocol/days";

function hours(timeZone, from, to, { days = [...WEEKDAYS], holidays = [] } = {}) {
  return { enabled: true, timeZone, shifts: days.map((day) => ({ day, from, to })), holidays };
}

function at(officeHours, time) {
  const opening = nextOpening(officeHours, Date.parse(time));
  return opening === null ? "open" : `${new Date(opening).toISOString().slice(0, 16)}Z`;
}

test("an overnight shift belongs to the day that it starts on", () => {
  const sundayNights = hours("UTC", "22:00", "06:00", { days: ["sunday"] });
  expect(at(sundayNights, "2026-01-04T03:00Z")).toBe("2026-01-04T22:00Z");
  expect(at(sundayNights, "2026-01-05T05:59Z")).toBe("open");
  expect(at(sundayNights, "2026-01-05T06:00Z")).toBe("2026-01-11T22:00Z");
});

test("a lunch break ends with the next shift, in whatever order the shifts are listed", () => {
  const split = hours("Asia/Kathmandu", "14:00", "18:00");
  split.shifts.push(...hours("Asia/Kathmandu", "09:00", "13:00").shifts);
  expect(at(split, "2026-01-05T08:00+05:45")).toBe("2026-01-05T03:15Z");
  expect(at(split, "2026-01-05T13:30+05:45")).toBe("2026-01-05T08:15Z");
});

test("a holiday takes out the shifts that start on it, and lets the night before finish", () => {
  const nights = hours("UTC", "21:00", "02:00", { holidays: [{ from: "2026-12-25" }] });
  expect(at(nights, "2026-12-25T01:00Z")).toBe("open");
  expect(at(nights, "2026-12-25T22:00Z")).toBe("2026-12-26T21:00Z");
  expect(at(nights, "2026-12-26T01:00Z")).toBe("2026-12-26T21:00Z");
});

test("long holidays that overlap, and the weekend after them, are passed over", () => {
  const holidays = [
    { from: "2026-06-01", to: "2027-01-01" },
    { from: "2026-01-01", to: "2026-07-01" },
  ];
  const weekdays = hours("America/New_York", "09:00", "17:00", { days: WEEKDAYS.slice(0, 5), holidays });
  expect(at(weekdays, "2026-02-03T15:00Z")).toBe("2027-01-04T14:00Z");
});

// In Berlin, 02:00 became 03:00 at 01:00 UTC on 29 March 2026, and 03:00 became 02:00 at 01:00 UTC on 25 October.
test.each([
  ["starts in the skipped hour opens as the clocks jump", "02:30", "06:00", "2026-03-29T00:59Z", "2026-03-29T01:00Z"],
  ["ends in the skipped hour closes as the clocks jump", "21:00", "02:30", "2026-03-29T01:00Z", "2026-03-29T19:00Z"],
  ["lies within the skipped hour does not happen", "02:10", "02:50", "2026-03-29T00:00Z", "2026-03-30T00:10Z"],
  ["starts in the repeated hour opens the first time", "02:30", "06:00", "2026-10-25T00:00Z", "2026-10-25T00:30Z"],
  ["has opened in the repeated hour stays open", "02:30", "06:00", "2026-10-25T01:10Z", "open"],
  ["has ended in the repeated hour stays closed", "21:00", "02:30", "2026-10-25T01:10Z", "2026-10-25T20:00Z"],
  ["lasts all day covers a day of 25 hours", "00:00", "00:00", "2026-10-25T22:59Z", "open"],
])("a shift that %s", (_, from, to, time, expected) => {
  expect(at(hours("Europe/Berlin", from, to), time)).toBe(expected);
});

test("in any zone and season, the office is open exactly when a wall clock there says so", () => {
  const zones = ["Europe/Berlin", "America/St_Johns", "Australia/Lord_Howe", "Pacific/Kiritimati", "Pacific/Pago_Pago"];
  // Away from the small hours, where clocks change and the cases above apply.
  const time = fc
    .integer({ min: 4 * 4, max: 24 * 4 - 1 })
    .map((quarters) => new Date(quarters * 900_000).toISOString().slice(11, 16));
  const moment = fc.integer({ min: 0, max: 365 * 96 }).map((quarters) => Date.UTC(2026, 0) + quarters * 900_000);

  fc.assert(
    fc.property(fc.constantFrom(...zones), time, time, moment, (timeZone, from, to, now) => {
      fc.pre(from !== to);
      const clock = new Intl.DateTimeFormat("en-GB", { timeZone, timeStyle: "short" });
      const reading = clock.format(now);
      const isOpen = from < to ? from <= reading && reading < to : from <= reading || reading < to;
      let opening = now;
      while (!isOpen && clock.format(opening) !== from) opening += 900_000;
      expect(nextOpening(hours(timeZone, from, to), now)).toBe(isOpen ? null : opening);
    }),
    { seed: 8, numRuns: 300 },
  );
});
