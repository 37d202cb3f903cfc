import { expect, test } from "bun:test";
import { expectAccessible } from "../support/browser";
import { openInbox } from "../support/inbox";
import { navigate } from "../support/navigate";
import { startPorch } from "../support/porch";

const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

test("an admin makes, changes and deletes a label", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await admin.ok("POST", "/labels", { name: "Taken" });
  await using page = await openInbox(porch, admin, "/settings/labels");

  await click(page, "New label");
  await page.getByLabel("Name").fill("taken");
  await click(page, "Save");
  await page.getByText("already a label named Taken").waitFor();
  await expectAccessible(page);
  await page.getByLabel("Name").fill("<b>Bug</b>");
  await click(page, "Save");
  await click(page, "Edit <b>Bug</b>");
  await page.getByRole("radio", { name: "Red" }).check();
  await click(page, "Save");
  await click(page, "Delete Taken");
  await click(page, "Delete label");
  await page.getByRole("dialog").waitFor({ state: "detached" });

  expect(await page.getByRole("list", { name: "Labels" }).innerText()).toBe("<b>Bug</b>");
  expect((await admin.ok("GET", "/labels")).labels).toMatchObject([{ name: "<b>Bug</b>", color: "#dc2626" }]);
});

test("a canned reply with blank lines and a list reaches the visitor as it was saved", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const socket = await visitor.join();
  await using page = await openInbox(porch, operator, "/settings/canned-replies");

  await click(page, "New canned reply");
  await page.getByLabel("Shortcut").fill("retrns");
  await page.getByRole("textbox", { name: "Reply" }).click();
  await page.keyboard.type("Hello,\n\nTo return it:\n- Pack it\nPost it");
  await expectAccessible(page);
  await click(page, "Save");
  await click(page, "Edit /retrns");
  await page.getByLabel("Shortcut").fill("returns");
  await click(page, "Save");
  await page.getByText("/returns").waitFor();

  await navigate(page, `/inbox/${id}`);
  await page.getByRole("textbox", { name: "Reply" }).pressSequentially("/ret");
  await page.getByRole("option", { name: "returns" }).click();
  await click(page, "Send");

  expect((await socket.next("message:new")).contentHtml).toBe(
    "<p>Hello,<br><br>To return it:</p><ul><li>Pack it</li><li>Post it</li></ul>",
  );
});

test("canned replies are found whatever the case, accents, width or script, in the composer and in the settings", async () => {
  await using porch = await startPorch();
  const { id, operator } = await porch.activeConversation();
  const typedFor = {
    devolución: "/devolucion",
    Größe: "/GROSSE",
    İade: "/iade",
    refund: "／ｒｅｆ",
    επιστροφές: "/ΕΠΙΣΤΡΟΦΕΣ",
    счёт: "/Счет",
    ｷｬﾝｾﾙ: "/きゃんせる",
    환불: "/환부",
    مَرْحَبًا: "/مرحبا",
  };
  for (const shortcut of Object.keys(typedFor))
    await operator.ok("POST", "/canned-replies", { shortcut, content: "…" });
  await using page = await openInbox(porch, operator, `/inbox/${id}`);

  for (const [shortcut, typed] of Object.entries(typedFor)) {
    await page.getByRole("textbox", { name: "Reply" }).fill(typed);
    await page.getByRole("option", { name: shortcut, selected: true }).waitFor();
    expect(await page.getByRole("option").count()).toBe(1);
  }
  await navigate(page, "/settings/canned-replies");
  for (const [shortcut, typed] of Object.entries(typedFor)) {
    await page.getByRole("searchbox").fill(typed);
    await page.getByText(`/${shortcut}`).waitFor();
    expect(await page.getByRole("button", { name: /^Edit/ }).count()).toBe(1);
  }
}, 60_000);
