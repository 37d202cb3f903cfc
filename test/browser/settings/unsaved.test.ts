import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { openInbox } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import { button, dialog, heading } from "./screen";

test("every way of leaving a changed setting asks first, and none asks once it is saved", async () => {
  await using porch = await startPorch();
  const application = `/settings/applications/${porch.app.appId}`;
  await using page = await openInbox(porch, await porch.staff({ role: "admin" }), application);
  const asked = [];
  let discards = false;
  page.on("dialog", async (prompt) => {
    await (discards ? prompt.accept() : prompt.dismiss());
    asked.push(prompt.type());
  });
  const tab = (name) => page.getByRole("tab", { name });
  const link = (name) => page.getByRole("link", { name, exact: true });
  async function expectKept(label, leave) {
    const [before, url] = [asked.length, page.url()];
    await leave();
    await eventually(() => expect(asked).toHaveLength(before + 1));
    expect(await page.getByLabel(label, { exact: true }).inputValue()).toBe("Typed ");
    expect(await page.evaluate(() => location.href)).toBe(url);
  }

  await tab("Assistant").click();
  await page.getByLabel("Facts").fill("Typed ");
  for (const leave of [
    () => tab("Keys").click(),
    () => link("Inbox").click(),
    () => page.keyboard.press("Alt+s"),
    () => page.evaluate(() => history.back()),
    () => page.evaluate(() => location.reload()),
  ]) {
    await expectKept("Facts", leave);
  }
  await button(page, "Save").click();
  await page.getByText("Saved").waitFor();
  await tab("General").click();
  await page.getByLabel("Name", { exact: true }).fill("Typed ");
  await expectKept("Name", () => link("Labels").click());
  discards = true;
  await link("Labels").click();
  await heading(page, "Labels").waitFor();

  discards = false;
  await button(page, "New label").click();
  await page.getByLabel("Name", { exact: true }).fill("Typed ");
  await expectKept("Name", () => page.keyboard.press("Escape"));
  await expectKept("Name", () => button(dialog(page), "Close").click());
  await button(page, "Save").click();
  await dialog(page).waitFor({ state: "detached" });
  await link("Inbox").click();
  await heading(page, "Inbox").waitFor();
  expect(asked).toHaveLength(9);
}, 60_000);
