import { expect, test } from "bun:test";
import { CONVERSATIONS_PER_PART } from "../../../src/core/reports/tables";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";

const DAY = "from=2026-03-02&to=2026-03-02";

/** Subjects count up from "No. 0". Seven at a time share a moment, so that parts of the export end among equals. */
function seed(porch, count) {
  porch.core.db.$client.run(
    `with recursive numbers (n) as (select 0 union all select n + 1 from numbers where n + 1 < ?1)
    insert into conversations (id, organization_id, application_id, status, subject, activity_seq, created_at, updated_at)
    select printf('00000000-0000-4000-8000-%012d', n), organization_id, id, 'closed', 'No. ' || n, 0,
      strftime('%Y-%m-%dT%H:%M:%fZ', '2026-03-02', (n / 7) || ' seconds'), created_at
    from numbers, applications order by n`,
    [count],
  );
}

test.each([CONVERSATIONS_PER_PART, 2 * CONVERSATIONS_PER_PART + 1])(
  "an export of %d conversations has each once, in order, under one heading",
  async (count) => {
    await using porch = await startPorch();
    seed(porch, count);

    const { body } = await (await porch.staff()).request("GET", `/reports/export?${DAY}`);

    const [heading, ...rows] = Buffer.from(body).toString().trimEnd().split("\r\n");
    expect(heading).toStartWith('\uFEFF"Conversation"');
    expect(rows.join()).not.toContain("\uFEFF");
    expect(rows.map((row) => row.split(",")[3])).toEqual(Array.from({ length: count }, (_, n) => `"No. ${n}"`));
  },
);

test("of many comments a report has the twelve that were written last", async () => {
  await using porch = await startPorch();
  seed(porch, 50);
  // As 17 and 50 share no factor, the ratings come in the minutes 0 to 49, shuffled.
  porch.core.db.$client.run(`insert into ratings (conversation_id, score, comment, created_at)
    select id, 3, rowid * 17 % 50, printf('2026-03-03T00:%02d:00.000Z', rowid * 17 % 50) from conversations`);

  const { report } = await (await porch.staff()).ok("GET", `/reports?${DAY}`);

  expect(report.comments.map(({ comment }) => Number(comment))).toEqual(Array.from({ length: 12 }, (_, n) => 49 - n));
});

test("the thread ends once nobody has asked for 30 seconds, and the next report starts another", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  seed(porch, 3);
  let ended = 0;
  const watch = (thread) => thread.addEventListener("close", () => ended++);
  process.on("worker", watch);
  await staff.ok("GET", `/reports?${DAY}`).finally(() => process.off("worker", watch));

  porch.clock.advance({ seconds: 30 });

  await eventually(() => expect(ended).toBe(1));
  expect((await staff.ok("GET", `/reports?${DAY}`)).report.totals.conversations).toBe(3);
});
