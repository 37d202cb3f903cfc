import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { openInbox } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import { box, button, expectHistory, expectShown, message, visitorWrites, write } from "./screen";

const idle = (page) => page.locator(":not([aria-disabled])");

test("resolving or handing on a conversation waits for the reply that was sent just before", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  const held = [];
  await page.route("**/messages", (route) => held.push(route));
  const nextSend = () => eventually(() => held.shift() ?? Promise.reject(new Error("Nothing was sent")));
  const expectStatus = (status) => eventually(async () => expect((await visitor.conversation()).status).toBe(status));
  const posted = [];
  page.on("request", (request) => posted.push(...(/\/(leave|resolve)$/.exec(request.url())?.slice(1) ?? [])));

  await write(page, "A colleague will help");
  await button(page, "Transfer and more").click();
  await page.getByRole("menuitem", { name: "Leave it" }).click();
  await message(page, "A colleague").getByText("Sending…").waitFor();
  expect(posted).toEqual([]);
  await (await nextSend()).continue();
  await expectStatus("pending");

  await button(page, "Accept").and(idle(page)).click();
  await button(page, "Resolve").and(idle(page)).waitFor();
  await write(page, "Goodbye");
  await page.keyboard.press("Alt+r");
  const diskFull = { error: "unavailable", message: "The disk is full." };
  await (await nextSend()).fulfill({ status: 503, json: diskFull });
  await page.getByText("Your last message has not gone out yet").waitFor();
  await message(page, "Goodbye").getByText("The disk is full.").waitFor();
  expect(posted).toEqual(["leave"]);

  await page.unrouteAll();
  await page.keyboard.press("Alt+r");
  await expectStatus("closed");
  await expectHistory(visitor, ["A colleague will help", "Goodbye"]);
});

test("a double click on Accept does not resolve, and words typed as the composer goes away are kept", async () => {
  await using porch = await startPorch();
  const [me, colleague] = [await porch.staff(), await porch.staff({ name: "Ben" })];
  const other = await visitorWrites(porch, "Somebody else");
  const { conversationId: id } = await visitorWrites(porch, "Hello");
  await using page = await openInbox(porch, me, `/inbox/${id}`);

  await button(page, "Accept").click();
  await button(page, "Resolve").and(idle(page)).hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await box(page).pressSequentially("Give me ");
  await colleague.in(id).act("transfer", { userId: colleague.id });
  await page.getByText("Ben is handling this").waitFor();
  await page.keyboard.type("just a second\njust checking");

  expect(page.url()).toEndWith(id);
  expect((await other.conversation()).status).toBe("pending");
  await page.getByText(/Give me just a second\s+just checking/).waitFor();
  await page.keyboard.press("Alt+j");
  await expectShown(page, ["Somebody else"]);
});
