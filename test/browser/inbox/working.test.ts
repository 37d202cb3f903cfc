import { expect, test } from "bun:test";
import { expectAccessible } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { openInbox, signedInPage } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import { box, button, expectHistory, expectShown, log, rows, visitorWrites } from "./screen";

const statusOf = async (visitor) => (await visitor.conversation()).status;

test("resolving moves on to the next conversation, can be undone, and is on the timeline", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff({ name: "Maya" });
  const first = await visitorWrites(porch, "First");
  await visitorWrites(porch, "Second");
  await using page = await openInbox(porch, operator, `/inbox/${first.conversationId}?view=waiting`);
  await rows(page).nth(1).waitFor();
  await box(page).waitFor();

  await page.keyboard.press("Alt+r");
  await expectShown(page, ["Second"]);
  expect(await statusOf(first)).toBe("closed");

  await button(page, "Undo").click();
  await expectShown(page, ["First"]);
  expect(await statusOf(first)).toBe("pending");
  await log(page)
    .getByText(/Resolved by Maya/)
    .waitFor();
  await log(page)
    .getByText(/Reopened by Maya/)
    .waitFor();
});

test("several conversations are resolved at once, and the palette leads to the rest", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  const [kept, ...done] = [
    await visitorWrites(porch, "Keep"),
    await visitorWrites(porch, "Done"),
    await visitorWrites(porch, "Done too"),
  ];
  await using page = await openInbox(porch, operator);
  const unwanted = page.getByRole("listitem").filter({ hasText: "Done" });

  await unwanted.first().hover();
  for (const index of [0, 1]) await unwanted.nth(index).getByRole("checkbox").check();
  await expectAccessible(page);
  await button(page, "Resolve the selected").click();
  await eventually(async () => expect(await Promise.all(done.map(statusOf))).toEqual(["closed", "closed"]));
  expect(await statusOf(kept)).toBe("pending");
  await button(page, "Undo").click();
  await eventually(async () => expect(await Promise.all(done.map(statusOf))).toEqual(["pending", "pending"]));

  await page.keyboard.press("Control+p");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+p");
  await page.keyboard.type("show resolved\n");
  await page.waitForURL(/view=resolved/);
});

test("the palette acts on the open conversation before it filters the queue", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  const { conversationId } = await visitorWrites(porch, "Help");
  await using page = await openInbox(porch, operator, `/inbox/${conversationId}`);
  await box(page).waitFor();

  await page.keyboard.press("Control+p");
  await page.keyboard.type("urgent\n");

  await eventually(async () => expect((await operator.in(conversationId).conversation()).priority).toBe("urgent"));
});

test("a canned reply fills in its variables, and a colleague who is mentioned finds the note", async () => {
  await using porch = await startPorch();
  const [maya, tom] = [await porch.staff({ name: "Maya" }), await porch.staff({ name: "Tom Okafor" })];
  await maya.ok("POST", "/canned-replies", { shortcut: "hi", content: "Hello {{first_name | there}}!" });
  const visitor = await visitorWrites(porch, "Help", { name: "Ada Lovelace" });
  await using page = await openInbox(porch, maya, `/inbox/${visitor.conversationId}`);

  await box(page).pressSequentially("/hi");
  await page.getByRole("option").first().waitFor();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await expectHistory(visitor, ["Help", "Hello Ada!"]);

  await page.keyboard.press("Alt+n");
  await box(page, "Note").pressSequentially("@to");
  await page.getByRole("option", { name: /Tom Okafor/ }).click();
  await page.keyboard.type("can you look?\n");

  await using toms = await openInbox(porch, tom);
  await toms.getByRole("button", { name: /^Mentions/ }).click();
  await toms.getByText("@Tom Okafor can you look?").waitFor();
});

test("a ready-made rule is switched on in Settings", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await using page = await openInbox(porch, admin, "/settings/rules");

  await page
    .getByRole("listitem")
    .filter({ hasText: /three quiet days/i })
    .getByRole("button")
    .click();
  await expectAccessible(page);
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /Save|Add|Create/ })
    .last()
    .click();

  await eventually(async () =>
    expect((await admin.ok("GET", "/rules")).rules).toMatchObject([{ enabled: true, actions: [{ type: "resolve" }] }]),
  );
});

test("words begun just after Resolve stay with the earlier conversation, and a notice says so", async () => {
  await using porch = await startPorch();
  const first = await visitorWrites(porch, "First");
  const second = await visitorWrites(porch, "Second");
  await using page = await signedInPage(porch, await porch.staff());
  await page.clock.install();
  await page.goto(`${porch.url}/inbox/${first.conversationId}?view=waiting`);
  await button(page, "Accept").click();
  await button(page, "Resolve").waitFor();
  await page.clock.pauseAt(Date.now() + 5000);

  await button(page, "Resolve").click();
  await eventually(async () => {
    await page.clock.runFor(5);
    expect(page.url()).toContain(second.conversationId);
  });
  await page.keyboard.type("Bye\n");
  await page.clock.resume();

  await page.getByRole("alert").getByText("your words stay with the earlier one").waitFor();
  expect(await second.history()).toHaveLength(1);
});

test("a detail that is being typed is saved when a shortcut leaves the conversation", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  const first = await visitorWrites(porch, "First");
  await visitorWrites(porch, "Second");
  await using page = await openInbox(porch, operator, `/inbox/${first.conversationId}?view=waiting`);
  await rows(page).nth(1).waitFor();

  await box(page, "Notes on this person").fill("Call first");
  await page.keyboard.press("Alt+j");
  await expectShown(page, ["Second"]);

  await eventually(async () => {
    const { contacts } = await operator.ok("GET", "/contacts");
    expect(contacts.map(({ notes }) => notes)).toEqual([null, "Call first"]);
  });
});
