import { expect, test } from "bun:test";
import { expectAccessible } from "../support/browser";
import { eventually } from "../support/eventually";
import { openInbox, signedInPage } from "../support/inbox";
import { startPorch } from "../support/porch";

const isSomeoneThere = async (porch) => (await porch.visitor().ok("GET", "/availability")).availability.online;

test("an admin sets night shifts, a holiday and assignment, and sees what visitors are told", async () => {
  await using porch = await startPorch();
  porch.clock.set("2027-01-04T12:00Z");
  const admin = await porch.staff({ role: "admin" });
  const path = `/applications/${porch.app.appId}/availability`;
  await using page = await openInbox(porch, admin, `/settings${path}`);

  await page.getByRole("switch", { name: "Keep office hours" }).check();
  await page.getByLabel("Time zone").selectOption("Europe/Berlin");
  for (const name of ["Wednesday", "Thursday", "Friday"]) await page.getByRole("checkbox", { name }).uncheck();
  await page.getByLabel("Monday from").fill("21:00");
  await page.getByLabel("Monday to", { exact: true }).fill("02:00");
  await page.getByRole("button", { name: "Copy Monday to all open days" }).click();
  await page.getByRole("button", { name: "Add holiday" }).click();
  await page.getByLabel("First day").fill("2027-01-04");
  await page.getByRole("switch", { name: "Assign new conversations automatically" }).check();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save changes" }).click();

  await page.getByText(/you are back on Jan 5, 2027, 8:00\sPM, your time/).waitFor();
  expect((await admin.ok("GET", path)).availability).toMatchObject({
    autoAssign: true,
    officeHours: {
      timeZone: "Europe/Berlin",
      shifts: ["monday", "tuesday"].map((day) => ({ day, from: "21:00", to: "02:00" })),
      holidays: [{ from: "2027-01-04" }],
    },
  });
});

test("an operator sees a rating arrive, then steps away and visitors are told", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  await operator.act("resolve");
  await using page = await openInbox(porch, operator, `/inbox/${id}`);

  await page.getByText("Not rated yet").waitFor();
  await visitor.ok("POST", `${visitor.path}/rating`, { score: 4, comment: "<b>Very</b> kind" });
  await page.getByRole("img", { name: "4 out of 5" }).waitFor();
  await page.getByText("<b>Very</b> kind").waitFor();
  await eventually(async () => expect(await isSomeoneThere(porch)).toBe(true));

  await page.getByRole("button", { name: "Account" }).click();
  await page.getByRole("menuitemradio", { name: "Away" }).click();
  await eventually(async () => expect(await isSomeoneThere(porch)).toBe(false));
  await page.reload();
  await page.getByRole("button", { name: "Account" }).click();
  await page.getByRole("menuitemradio", { name: "Away", checked: true }).waitFor();
});

test("an operator whose network blocks WebSockets still counts as there", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  await using page = await signedInPage(porch, operator);
  await page.routeWebSocket(/\/ws/, (socket) => socket.close());
  await page.goto(`${porch.url}/inbox`);

  await eventually(async () => expect(await isSomeoneThere(porch)).toBe(true));
  expect(porch.core.presence.isConnected(operator.id)).toBe(false);
});
