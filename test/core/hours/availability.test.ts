import { expect, test } from "bun:test";
import { WEEKDAYS } from "../../../src/protocol/days";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";

const berlinNights = {
  timeZone: "Europe/Berlin",
  shifts: WEEKDAYS.map((day) => ({ day, from: "21:00", to: "02:00" })),
};
const THERE = { online: true, opensAt: null };
const AWAY = { online: false, opensAt: null };

const told = async (porch, app = porch.app) => (await porch.visitor(app).ok("GET", "/availability")).availability;
const settingsPath = (porch) => `/applications/${porch.app.appId}/availability`;

test("office hours of 21:00 to 02:00 in Berlin follow local time in January and in July", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await admin.ok("PATCH", settingsPath(porch), { officeHours: berlinNights });
  await admin.connect();

  for (const [time, expected] of [
    ["2027-01-15T19:59Z", { online: false, opensAt: "2027-01-15T20:00:00.000Z" }],
    ["2027-01-15T20:00Z", THERE],
    ["2027-01-16T00:59Z", THERE],
    ["2027-01-16T01:00Z", { online: false, opensAt: "2027-01-16T20:00:00.000Z" }],
    ["2027-07-15T18:59Z", { online: false, opensAt: "2027-07-15T19:00:00.000Z" }],
    ["2027-07-15T19:00Z", THERE],
    ["2027-07-15T23:59Z", THERE],
    ["2027-07-16T00:00Z", { online: false, opensAt: "2027-07-16T19:00:00.000Z" }],
  ]) {
    porch.clock.set(time);
    expect([time, await told(porch)]).toEqual([time, expected]);
  }
});

test("hours belong to one application, outlast a restart, and are kept while switched off", async () => {
  await using porch = await startPorch();
  const blog = await porch.createApp({ name: "Blog" });
  const admin = await porch.staff({ role: "admin" });
  porch.clock.set("2027-01-15T12:00Z");
  await admin.ok("PATCH", settingsPath(porch), { officeHours: berlinNights });
  await admin.ok("PATCH", settingsPath(porch), { autoAssign: true });
  await porch.restart();
  await admin.connect();

  expect(await told(porch)).toEqual({ online: false, opensAt: "2027-01-15T20:00:00.000Z" });
  expect(await told(porch, blog)).toEqual(THERE);

  const officeHours = { ...berlinNights, enabled: false, holidays: [] };
  const { availability } = await admin.ok("PATCH", settingsPath(porch), { officeHours });
  expect(availability).toEqual({ officeHours, autoAssign: true, ...THERE });
});

test("someone is there while an inbox is open, and a reload does not make them leave", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  expect(await told(porch)).toEqual(AWAY);

  const [first, second] = [await operator.connect(), await operator.connect()];
  await first.close();
  porch.clock.advance({ minutes: 5 });
  expect(await told(porch)).toEqual(THERE);

  await second.close();
  await eventually(() => expect(porch.core.presence.isConnected(operator.id)).toBe(false));
  expect(await told(porch)).toEqual(THERE);
  porch.clock.advance({ seconds: 30 });
  expect(await told(porch)).toEqual(AWAY);
});

test("an inbox that cannot open a socket counts for as long as it sends heartbeats", async () => {
  await using porch = await startPorch();
  await (await porch.staff()).ok("POST", "/presence/heartbeat");
  expect(await told(porch)).toEqual(THERE);
  porch.clock.advance({ seconds: 30 });
  expect(await told(porch)).toEqual(AWAY);
});

test("being away lasts through a restart, and colleagues can see it", async () => {
  await using porch = await startPorch();
  const [ada, bo] = [await porch.staff({ name: "Ada" }), await porch.staff({ name: "Bo" })];
  await ada.ok("PUT", "/presence", { away: true });
  await porch.restart();
  await ada.connect();

  expect(await told(porch)).toEqual(AWAY);
  expect((await bo.ok("GET", "/presence")).staff).toEqual([
    { userId: ada.id, online: false, away: true },
    { userId: bo.id, online: false, away: false },
  ]);

  await ada.ok("PUT", "/presence", { away: false });
  expect(await told(porch)).toEqual(THERE);
});

test("only the organization's own staff count, and only its admins change the hours", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  await outsider.connect();

  expect(await told(porch)).toEqual(AWAY);
  expect((await outsider.ok("GET", "/presence")).staff).toEqual([{ userId: outsider.id, online: true, away: false }]);
  expect((await outsider.request("GET", settingsPath(porch))).status).toBe(404);
  expect((await outsider.request("PATCH", settingsPath(porch), { autoAssign: true })).status).toBe(404);
  expect((await operator.request("PATCH", settingsPath(porch), { autoAssign: true })).status).toBe(403);
  expect((await porch.visitor().request("GET", "/presence")).status).toBe(403);
  expect((await operator.ok("GET", settingsPath(porch))).availability.autoAssign).toBe(false);
});

test("any letter case and a closing time of 24:00 just work", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const officeHours = { timeZone: " asia/KOLKATA ", shifts: [{ day: "Monday", from: "18:00", to: "24:00" }] };

  expect((await admin.ok("PATCH", settingsPath(porch), { officeHours })).availability.officeHours).toMatchObject({
    timeZone: "Asia/Kolkata",
    shifts: [{ day: "monday", from: "18:00", to: "00:00" }],
  });
});

test("bad hours are refused with the cause, and the saved ones stay", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const saved = await admin.ok("PATCH", settingsPath(porch), { officeHours: berlinNights });
  const shift = { day: "monday", from: "09:00", to: "17:00" };

  for (const [change, cause] of [
    [{ timeZone: "Europe/Atlantis" }, "timeZone must be the name of a time zone"],
    [{ timeZone: "+01:00" }, "timeZone must be the name of a time zone"],
    [{ timeZone: "" }, "timeZone must be the name of a time zone"],
    [{ shifts: [] }, "shifts must have at least one shift"],
    [{ shifts: Array(71).fill(shift) }, "shifts must be at most 70"],
    [{ shifts: [{ ...shift, day: "someday" }] }, 'shifts.0.day must be one of "monday"'],
    [{ shifts: [{ ...shift, from: "9am" }] }, "shifts.0.from must be a time"],
    [{ shifts: [{ ...shift, to: "24:30" }] }, "shifts.0.to must be a time"],
    [{ holidays: [{ from: "2027-02-29" }] }, "holidays.0.from must be a date"],
    [{ holidays: [{ from: "2027-02-02", to: "2027-02-01" }] }, "holidays.0.to must not be before"],
    [{ holidays: [{ from: "2027-01-01", to: "2028-01-02" }] }, "longer than 366 days"],
  ]) {
    const { status, body } = await admin.request("PATCH", settingsPath(porch), {
      officeHours: { ...berlinNights, ...change },
    });
    expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
  }
  expect((await admin.ok("GET", settingsPath(porch))).availability.officeHours).toEqual(saved.availability.officeHours);
});
