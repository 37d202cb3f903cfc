import { expect, test } from "bun:test";
import { expectAccessible } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { openInbox } from "../../support/inbox";
import * as inbox from "../inbox/screen";
import { button, expectShown, input, openChat, said, socketSynced, startShop, write } from "./shop";

test("a visitor and an operator in the inbox hold a whole conversation, across a reload and a restart", async () => {
  await using shop = await startShop();
  await using desk = await openInbox(shop.porch, shop.operator);
  await desk.getByText("No open conversations").waitFor();
  await using page = await shop.visit();
  const synced = socketSynced(page);
  await shop.startChat(page, "Where is my order?");
  await synced;

  await inbox.rows(desk).click();
  await inbox.expectShown(desk, ["Where is my order?"]);
  await input(page).fill("It is");
  await desk.getByText("is typing").waitFor();
  await inbox.box(desk).pressSequentially("It ships **today** ");
  await page.getByText("Maya is typing").waitFor();
  await desk.keyboard.press("Enter");
  await page.locator("b", { hasText: "today" }).waitFor();
  await page.getByText("Maya is answering").waitFor();
  await inbox.log(desk).getByText("Seen", { exact: true }).waitFor();
  await expectAccessible(page);

  await page.reload();
  await expectShown(page, ["Where is my order?", "It ships today "]);
  expect(await input(page).inputValue()).toBe("It is");

  await shop.porch.stop();
  await write(page, "It is a gift");
  await said(page, "Waiting to send").waitFor();
  await shop.porch.start();
  await inbox.write(desk, "We will wrap it");
  await inbox.message(desk, "It is a gift").waitFor();
  await said(page, "We will wrap it").waitFor();
  const history = (await shop.operator.history()).map(({ content, contentText }) => contentText ?? content);
  expect(history).toHaveLength(4);
  await expectShown(page, ["Where is my order?", "It ships today ", ...history.slice(2)]);

  await inbox.button(desk, "Resolve").click();
  await page.getByRole("radio", { name: "4 out of 5" }).check();
  await page.getByRole("textbox", { name: "Add a comment" }).fill("Quick and kind");
  await expectAccessible(page);
  await button(page, "Send rating").click();
  await page.getByText("Thank you for your feedback!").waitFor();
  const { rating } = await shop.operator.ok("GET", `${shop.operator.path}/rating`);
  expect(rating).toMatchObject({ score: 4, comment: "Quick and kind" });
  await page.reload();
  await page.getByText("Thank you for your feedback!").waitFor();

  await button(page, "Start a new conversation").click();
  await write(page, "One more thing");
  await shop.received(["One more thing"]);
  await expectShown(page, ["One more thing"]);
  await button(page, "Show earlier messages").click();
  await said(page, "Where is my order?").waitFor();
});

test("a visitor edits and deletes their messages until the window closes, and sees staff do the same", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await shop.startChat(page, "Order 21");
  const use = async (tool, text) => {
    await said(page, text).hover();
    await button(page.locator(".row", { hasText: text }), tool).click();
  };

  await input(page).fill("Half a thought");
  await use("Edit", "Order 21");
  await write(page, "Order 12");
  await shop.received(["Order 12"]);
  await said(page, "edited").waitFor();
  await eventually(async () => expect(await input(page).inputValue()).toBe("Half a thought"));
  await input(page).press("Enter");
  await said(page, "Sent").waitFor();
  await use("Delete", "Half a thought");
  await button(page.getByRole("group", { name: "Delete this message?" }), "Delete").click();
  await shop.received(["Order 12"]);

  const [kept, dropped] = [await shop.operator.send("Monday"), await shop.operator.send("Wrong chat")];
  await shop.operator.send({ content: "A note", private: true });
  await shop.operator.edit(kept, "Tuesday");
  await shop.operator.delete(dropped);
  await expectShown(page, ["Order 12", "Tuesday"]);

  shop.porch.clock.advance({ minutes: 16 });
  await use("Edit", "Order 12");
  await write(page, "Order 13");
  await page.getByRole("alert").getByText("too old to change").waitFor();
  expect(await input(page).inputValue()).toBe("Order 13");
  await page.reload();
  await expectShown(page, ["Order 12", "Tuesday"]);
  expect(await button(page, "Edit").count()).toBe(0);
});

test("replies are unread, in every tab, until the chat is opened in one of them", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const other = await page.context().newPage();
  await other.goto(shop.url);
  await button(other, "Open chat").waitFor();
  await shop.startChat(page);
  await button(page, "Close chat").click();

  await shop.operator.send("First");
  await shop.operator.delete(await shop.operator.send("Mistake"));
  const last = await shop.operator.send("Second");
  await button(other, "Open chat. Unread messages: 2").waitFor();
  await page.reload();
  await button(page, "Open chat. Unread messages: 2").waitFor();
  expect((await shop.operator.conversation()).lastReadMessageId).toBeNull();

  await openChat(other);
  await button(page, "Open chat").waitFor();
  await eventually(async () => expect((await shop.operator.conversation()).lastReadMessageId).toBe(last.id));
  await write(other, "From the other tab");
  for (const tab of [page, other]) await expectShown(tab, ["Hello", "First", "Second", "From the other tab"]);
});

test("a long history opens at its end, and loads the rest on request", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await shop.startChat(page);
  await Promise.all(Array.from({ length: 101 }, (_, index) => shop.operator.send(`Reply ${index}`)));
  const all = (await shop.operator.history()).map(({ content }) => content);

  await page.reload();
  await expectShown(page, all.slice(-100));
  expect((await said(page, all.at(-1)).boundingBox()).y).toBeLessThan((await input(page).boundingBox()).y);
  await button(page, "Show earlier messages").click();
  await expectShown(page, all);
  await button(page, "Show earlier messages").waitFor({ state: "hidden" });
});

test("a visitor who is erased loses their history and address in the open chat, and can write again", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const synced = socketSynced(page);
  await page.evaluate(() => Porch.identify({ email: "ada@example.com" }));
  await shop.startChat(page);
  await synced;
  const { applicationId, visitor } = await shop.operator.conversation();

  await shop.operator.ok("POST", "/visitors/erase", { applicationId, visitorId: visitor.id });

  await expectShown(page, []);
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("ada@example.com");
  await write(page, "Me again");
  await shop.received(["Me again"]);
});
