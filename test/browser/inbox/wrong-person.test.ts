import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { openInbox, signedInPage } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import { box, button, expectHistory, expectShown, log, rows, visitorWrites } from "./screen";

const EVERY_KEY = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 126 - index));
const expectDraft = (page, text) => eventually(async () => expect(await box(page).innerText()).toBe(text));

test("after any action, and wherever the focus is, typing goes to the open conversation and does nothing else", async () => {
  await using porch = await startPorch();
  const other = await visitorWrites(porch, "Somebody else");
  const visitor = await visitorWrites(porch, "Refund me");
  await using page = await openInbox(porch, await porch.staff());
  await rows(page).filter({ hasText: "Refund me" }).click();
  const said = ["Refund me"];

  for (const moveFocus of [
    () => button(page, "Accept").click(),
    () => button(page, "Details").click(),
    () => button(page, "Transfer and more").click(),
    () => button(page, "Resolve").focus(),
    () => rows(page).filter({ hasText: "Still there?" }).focus(),
    () => log(page).getByText("Refund me").click(),
    () => page.keyboard.press("Escape"),
  ]) {
    await moveFocus();
    await other.send("Still there?");
    said.push(`Ok, refunded ${said.length} EUR`);
    await page.keyboard.type(`${said.at(-1)}\n`);
    await expectHistory(visitor, said);
  }
  expect((await visitor.conversation()).status).toBe("active");

  await page.keyboard.press("Alt+r");
  await page.waitForURL(`**/inbox/${other.conversationId}`);
  // The screen has moved on, but these words were meant for the last visitor.
  await page.keyboard.type(`${EVERY_KEY}\n`);
  await page.keyboard.press("Alt+u");
  await rows(page).first().focus();
  await page.keyboard.type(`${EVERY_KEY}\n`);
  expect(page.url()).toBe(`${porch.url}/inbox`);
  await rows(page).first().click();
  await box(page).waitFor();
  expect((await box(page).innerText()).trim()).toBe("");
  expect((await other.conversation()).status).toBe("pending");
}, 60_000);

test("no key is lost while a conversation opens, and a sentence stays with its visitor if the screen moves on", async () => {
  await using porch = await startPorch();
  const [ann, bob] = [await visitorWrites(porch, "I am Ann"), await visitorWrites(porch, "I am Bob")];
  await using page = await signedInPage(porch, await porch.staff());
  const loading = Promise.withResolvers();
  await page.route("**/*.js", async (route) => {
    const response = await route.fetch();
    if ((await response.text()).includes("Reply to accept this conversation")) await loading.promise;
    await route.fulfill({ response });
  });
  await page.goto(`${porch.url}/inbox`, { waitUntil: "commit" });

  await rows(page).filter({ hasText: "Ann" }).click();
  await page.keyboard.type("Hello Annn");
  await page.keyboard.press("Backspace");
  expect(await box(page).count()).toBe(0);
  loading.resolve();
  await page.keyboard.type(", your card", { delay: 40 });
  await expectDraft(page, "Hello Ann, your card");

  await page.evaluate((id) => history.pushState(null, "", `/inbox/${id}`), bob.conversationId);
  await expectShown(page, ["I am Bob"]);
  await page.keyboard.type(" ends in 4242\n");
  await page.getByText("The chat changed while you were typing").waitFor();

  await rows(page).filter({ hasText: "Ann" }).click();
  await page.keyboard.type("Bye\n");
  await expectHistory(ann, ["I am Ann", "Hello Ann, your card ends in 4242\nBye"]);
  await page.keyboard.press("Alt+j");
  await page.keyboard.type("Hello Bob");
  await expectDraft(page, "Hello Bob");
  await expectHistory(bob, ["I am Bob"]);
}, 60_000);

test("typing follows a search hit that is opened by keyboard, and a note never goes on as a reply", async () => {
  await using porch = await startPorch();
  const visitor = await visitorWrites(porch, "My parcel is late");
  await using page = await openInbox(porch, await porch.staff(), "/search");
  await page.getByRole("searchbox").pressSequentially("parcel");
  await page.getByRole("link", { name: /is late/ }).waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.type("Sorry");
  await expectDraft(page, "Sorry");

  await page.keyboard.press("Alt+n");
  await page.keyboard.type("They always ");
  await log(page).getByText("My parcel").click();
  await page.keyboard.type("complain\n");
  await expectShown(page, ["My parcel is late", "They always complain"]);
  await expectHistory(visitor, ["My parcel is late"]);
}, 60_000);
