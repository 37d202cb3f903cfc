import { afterAll, expect, test } from "bun:test";
import { playSample } from "../core/reports/sample";
import { expectAccessible } from "../support/browser";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { startPorch } from "../support/porch";

const porch = await startPorch();
const sample = await playSample(porch);
afterAll(() => porch[Symbol.asyncDispose]());

const WEEKEND = "/reports?from=2026-03-28&to=2026-03-30";

async function rowsOf(page, name) {
  const rows = await page.getByRole("region", { name, exact: true }).locator("tbody tr").allInnerTexts();
  return rows.map((row) => row.split(/[\t\n]+/).filter(Boolean));
}

test("a report can be read by keyboard or as a table, filtered, bookmarked and exported", async () => {
  await using page = await openInbox(porch, sample.Ada, WEEKEND, { timezoneId: "Europe/Berlin" });
  await page.getByText("90% within 3m 44s").waitFor();
  await expectAccessible(page);

  const chart = page.getByRole("slider", { name: "First response time" });
  await chart.press("Home");
  expect(await chart.getAttribute("aria-valuetext")).toBe("Sat, Mar 28, 2026, Median 20s, 90th percentile 52s");

  await page.getByRole("button", { name: "Show conversations per day as a table" }).click();
  expect(await rowsOf(page, "Conversations per day, as a table")).toEqual([
    ["Sat, Mar 28, 2026", "3"],
    ["Sun, Mar 29, 2026", "2"],
    ["Mon, Mar 30, 2026", "1"],
  ]);

  await page.getByRole("combobox", { name: "Operator" }).selectOption({ label: "Bo" });
  await page.reload();
  await eventually(async () =>
    expect(await rowsOf(page, "By operator")).toEqual([
      ["Bo", "3", "1m 25s", "1m 45s", "37m 30s", "55m 30s", "2.0 (1)"],
    ]),
  );

  await page.getByRole("button", { name: "Export CSV" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "By day" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("porch-days-2026-03-28-to-2026-03-30.csv");
  expect(await Bun.file(await download.path()).text()).toEndWith("2026-03-30,1,1,110,110,1,900,900,0,,0,0,0\r\n");

  await page.getByRole("link", { name: "Slow" }).click();
  await page.waitForURL(`**/inbox/${sample.ids.D}`);
});

test("on a phone in another zone, a report fits the screen and explains an empty or impossible range", async () => {
  await using page = await openInbox(porch, sample.Ada, WEEKEND, {
    phone: true,
    dark: true,
    timezoneId: "Asia/Kolkata",
  });
  await page.getByText(/^Busiest: Saturday, 4:00\sAM.*: 2 conversations/).waitFor();
  await page.getByRole("slider", { name: "Resolution time" }).tap();
  expect(await page.locator(".page").evaluate((pane) => pane.scrollWidth - pane.clientWidth)).toBe(0);
  await expectAccessible(page);

  await page.getByLabel("First day").fill("2026-04-02");
  await page.getByText("must not be after the last day").waitFor();
  await page.getByLabel("Last day").fill("2026-04-03");
  await page.getByText("No conversations in this range").waitFor();
});
