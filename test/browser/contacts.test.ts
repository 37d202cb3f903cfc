import { expect, test } from "bun:test";
import { expectAccessible } from "../support/browser";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { startPorch } from "../support/porch";
import { button, visitorWrites } from "./inbox/screen";

const contactsOf = async (staff, q) => (await staff.ok("GET", `/contacts?q=${encodeURIComponent(q)}`)).contacts;

test("beside a conversation, staff see where the visitor is and correct who they are", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  const visitor = await visitorWrites(porch, "Hello", { name: "ada", email: "ada@example.com" });
  await visitor.send({ content: "Is it in stock?", context: { page: "https://shop.example/lamp?token=secret" } });
  await using page = await openInbox(porch, operator, `/inbox/${visitor.conversationId}`);
  const panel = page.getByRole("complementary", { name: "Details" });

  await panel.getByText("shop.example/lamp").waitFor();
  expect(await panel.innerText()).not.toContain("secret");
  await panel.getByRole("textbox", { name: "Name" }).fill("Ada Lovelace");
  await page.keyboard.press("Enter");

  await eventually(async () => expect(await contactsOf(operator, "lovelace")).toHaveLength(1));
  await page.getByRole("list", { name: "Conversations" }).first().getByText("Ada Lovelace").waitFor();
  await expectAccessible(page);
});

test("a CSV file is previewed and imported, and its people are found while typing", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await using page = await openInbox(porch, admin, "/contacts");
  const csv = "Our customers\r\n\r\nNAME;E-Mail\r\nZoë Müller;zoe@example.com\r\nNobody;not an address\r\n";

  await button(page, "Import and more").click();
  await page.getByRole("menuitem", { name: "Import from CSV…" }).click();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "all.csv", mimeType: "text/csv", buffer: Buffer.from(csv, "latin1") });
  const dialog = page.getByRole("dialog");
  await dialog.getByText("Zoë Müller").waitFor();
  expect(await contactsOf(admin, "zoe")).toEqual([]);
  await dialog.getByRole("button", { name: /^Import/ }).click();
  await eventually(async () => expect(await contactsOf(admin, "zoe")).toHaveLength(1));
  await page.keyboard.press("Escape");

  await page.getByRole("searchbox").fill("muller");
  await page.getByRole("link", { name: /Zoë Müller/ }).click();
  await button(page, "More for this contact").waitFor();
  await expectAccessible(page);
});
