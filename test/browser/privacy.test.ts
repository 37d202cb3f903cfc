import { expect, test } from "bun:test";
import { expectAccessible } from "../support/browser";
import { openInbox } from "../support/inbox";
import { startPorch } from "../support/porch";

test("an admin finds a visitor, downloads their export, erases them, and sets a retention period", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  await visitor.ok("POST", "/widget/identify", { name: "Ada Byron", email: "ada@mail.example" });
  await visitor.send("Please forget me");
  const admin = await porch.staff({ role: "admin" });
  await using page = await openInbox(porch, admin, "/settings/privacy");

  await page.getByLabel("Email address or id").fill("Ada@mail.example");
  await page.getByRole("button", { name: "Find" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Export" }).click(),
  ]);
  const files = await new Bun.Archive(await Bun.file(await download.path()).bytes()).files();
  expect(await files.get("visitor/visitor.json").json()).toMatchObject({ name: "Ada Byron" });
  await expectAccessible(page);

  await page.getByRole("button", { name: "Erase…" }).click();
  await page.getByRole("button", { name: "Erase for good" }).click();
  await page.getByText("Nothing is held under that address").waitFor();
  expect((await operator.request("GET", operator.path)).status).toBe(404);

  await page.getByLabel("Erase old conversations").check();
  await page.getByLabel("Days after the last activity").fill("90");
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByRole("button", { name: "Save and erase" }).waitFor();
  expect(await admin.ok("GET", "/retention")).toEqual({ retention: { days: null } });
  await page.getByRole("button", { name: "Save and erase" }).click();
  await page.getByText("Saved the retention period").waitFor();
  expect(await admin.ok("GET", "/retention")).toEqual({ retention: { days: 90 } });
});
