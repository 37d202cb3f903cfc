import { afterAll, expect, test } from "bun:test";
import { startPorch } from "../../support/porch";
import { playSample, WEEKEND } from "./sample";

// Every figure here is worked out in the comments from the table in sample.ts. Of n sorted values, the 90th percentile
// lies at position 0.9 × (n − 1), counted from 0, and between two values it is interpolated.

const porch = await startPorch();
const sample = await playSample(porch);
porch.clock.set("2026-03-29T12:00Z");
await sample.Ada.ok("POST", "/chats", { data: { type: "chat", attributes: { name: "Not support" } } });
afterAll(() => porch[Symbol.asyncDispose]());

const path = (query, base = "/reports") => `${base}?${new URLSearchParams({ ...WEEKEND, ...query })}`;
const report = async (query = {}) => (await sample.Ada.ok("GET", path(query))).report;
const times = (count, median, p90) => ({ count, median, p90 });
const busyHours = ({ hours }) =>
  hours.flatMap((day, index) =>
    day.flatMap((count, hour) =>
      count ? `${"Mon Tue Wed Thu Fri Sat Sun".split(" ")[index]} ${hour}h: ${count}` : [],
    ),
  );

async function csv(query) {
  const { body } = await sample.Ada.request("GET", path(query, "/reports/export"));
  return new TextDecoder().decode(body).split("\r\n");
}

test("the totals cover support conversations from the first local midnight to the last", async () => {
  const { totals, previous } = await report();
  expect(totals).toEqual({
    conversations: 6,
    reopenings: 0,
    replyTargets: { met: 0, missed: 0 },
    // 10 20 60 110 300: position 3.6 is 110 + 0.6 × 190
    firstResponse: times(5, 60, 224),
    // 100 400 900 3600: the median is (400 + 900) / 2, and position 2.7 is 900 + 0.7 × 2700
    resolution: times(4, 650, 2790),
    // (5 + 4 + 2) / 3
    ratings: { count: 3, average: 3.667, byScore: [0, 1, 0, 1, 1] },
  });
  expect(previous).toMatchObject({ conversations: 1, firstResponse: times(1, 5, 5), ratings: { average: 1 } });
});

test("days and hours follow the viewer's clocks across a change to summer time", async () => {
  const berlin = await report();
  expect(berlin.days).toMatchObject([
    // A B C. 10 20 60: position 1.8 is 20 + 0.8 × 40. 100 400: position 0.9 is 100 + 0.9 × 300
    { date: "2026-03-28", conversations: 3, firstResponse: times(3, 20, 52), resolution: times(2, 250, 370) },
    // D E. D took one hour, although the clocks showed two.
    { date: "2026-03-29", conversations: 2, firstResponse: times(1, 300, 300), resolution: times(1, 3600, 3600) },
    { date: "2026-03-30", conversations: 1, firstResponse: times(1, 110, 110), resolution: times(1, 900, 900) },
  ]);
  expect(busyHours(berlin)).toEqual(["Mon 0h: 1", "Sat 0h: 1", "Sat 9h: 2", "Sun 1h: 1", "Sun 3h: 1"]);
});

test("a zone on the half hour splits the hours differently", async () => {
  // UTC+5:30. Before: Sat 04:29, A: 04:30, B: 13:45, C: 14:15, D: Sun 06:00, E: 07:00, F: Mon 03:40
  const kolkata = await report({ timeZone: "Asia/Kolkata" });
  expect(kolkata.days.map(({ conversations }) => conversations)).toEqual([4, 2, 1]);
  expect(busyHours(kolkata)).toEqual(["Mon 3h: 1", "Sat 4h: 2", "Sat 13h: 1", "Sat 14h: 1", "Sun 6h: 1", "Sun 7h: 1"]);
});

test("a first response counts for whoever wrote it, and the rest for whoever holds the conversation", async () => {
  // Bo holds C D F and answered C F. 60 110: 60 + 0.9 × 50. 900 3600: 900 + 0.9 × 2700
  const bo = {
    conversations: 3,
    firstResponse: times(2, 85, 105),
    resolution: times(2, 2250, 3330),
    ratings: { average: 2 },
  };
  // Ada holds A B and answered A B D. 10 20 300: 20 + 0.8 × 280
  const ada = {
    conversations: 2,
    firstResponse: times(3, 20, 244),
    resolution: times(2, 250, 370),
    ratings: { average: 4.5 },
  };

  expect((await report()).operators).toMatchObject([
    { name: "Bo", ...bo },
    { name: "Ada", ...ada },
  ]);
  expect(await report({ operatorId: sample.Ada.id })).toMatchObject({
    totals: ada,
    operators: [ada],
    applications: [{ name: "Shop", ...ada }],
    comments: [{ comment: "Quick" }],
  });
});

test("each application has its own figures", async () => {
  // A B D F. 10 20 110 300: the median is (20 + 110) / 2, and position 2.7 is 110 + 0.7 × 190
  const shop = { conversations: 4, firstResponse: times(4, 65, 243), resolution: times(4, 650, 2790) };
  const blog = {
    conversations: 2,
    firstResponse: times(1, 60, 60),
    resolution: times(0, null, null),
    ratings: { average: null },
  };

  expect((await report()).applications).toMatchObject([
    { name: "Shop", ...shop },
    { name: "Blog", ...blog },
  ]);
  expect((await report({ applicationId: sample.Blog.appId })).totals).toMatchObject(blog);
});

test("comments come newest first", async () => {
  expect((await report()).comments).toMatchObject([
    { conversationId: sample.ids.D, score: 2, comment: "Slow" },
    { conversationId: sample.ids.A, score: 5, comment: "Quick" },
  ]);
});

test("by default a report covers the 30 days up to the viewer's today, empty ones included", async () => {
  porch.clock.set("2026-03-31T13:00Z");
  const { report } = await sample.Ada.ok("GET", "/reports?timeZone=Pacific/Auckland");
  expect(report).toMatchObject({ from: "2026-03-03", to: "2026-04-01", totals: { conversations: 8 } });
  expect(report.days).toHaveLength(30);
});

test("the export is a UTF-8 download with a byte-order mark", async () => {
  const { headers, body } = await sample.Ada.request("GET", path({}, "/reports/export"));
  expect(headers.get("content-type")).toBe("text/csv; charset=utf-8");
  expect(headers.get("content-disposition")).toBe(
    'attachment; filename="porch-conversations-2026-03-28-to-2026-03-30.csv"',
  );
  expect([...body.slice(0, 4)]).toEqual([0xef, 0xbb, 0xbf, 0x22]);
});

test("the exported tables hold the same figures, in local time", async () => {
  expect((await csv({ table: "conversations" })).slice(4, 6)).toEqual([
    `"${sample.ids.D}",2026-03-29 01:30:00,"Shop","D","closed","Bo","Ada",300,3600,2,"Slow"`,
    `"${sample.ids.E}",2026-03-29 03:30:00,"Blog","E","pending",,,,,,`,
  ]);
  expect((await csv({ table: "days" }))[1]).toBe("2026-03-28,3,3,20,52,2,250,370,2,4.5,0,0,0");
  expect((await csv({ table: "hours" }))[10]).toBe("9,0,0,0,0,0,2,0");
  expect((await csv({ table: "operators", separator: "semicolon" }))[2]).toBe('"Ada";2;3;20;244;2;250;370;2;4,5;0;0;0');
  expect((await csv({ table: "applications" }))[2]).toBe('"Blog",2,1,60,60,0,,,0,,0,0,0');
});

test("a bad range, zone or table is refused with the cause", async () => {
  for (const [query, cause] of [
    [{ timeZone: "Mars/Olympus" }, "timeZone must be the name of a time zone"],
    [{ from: "2026-02-30" }, "from must be a date"],
    [{ from: "0001-01-01", to: "0001-01-02" }, "from must be in the years 2000 to 2999"],
    [{ from: "2026-03-31" }, "from must not be after the last day, 2026-03-30"],
    [{ from: "2025-03-29" }, "longer than 366 days"],
    [{ table: "visitors" }, "table must be one of"],
  ]) {
    const { status, body } = await sample.Ada.request("GET", path(query, "/reports/export"));
    expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
  }
  expect((await report({ from: "2025-03-30" })).days).toHaveLength(366);
});

test("visitors and other organizations get nothing", async () => {
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  for (const base of ["/reports", "/reports/export"]) {
    expect((await porch.visitor().request("GET", path({}, base))).status).toBe(403);
    expect((await outsider.request("GET", path({ applicationId: sample.Shop.appId }, base))).status).toBe(404);
    expect((await outsider.request("GET", path({ operatorId: sample.Ada.id }, base))).status).toBe(404);
  }
  expect((await outsider.ok("GET", path({}))).report).toMatchObject({
    totals: { conversations: 0 },
    operators: [],
    comments: [],
  });
});
