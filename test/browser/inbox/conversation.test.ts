import { expect, test } from "bun:test";
import { expectAccessible } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { openInbox } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import {
  box,
  button,
  expectHistory,
  expectShown,
  expectTitle,
  log,
  message,
  rows,
  visitorWrites,
  write,
} from "./screen";

test("an operator takes a conversation from its first message to its end", async () => {
  await using porch = await startPorch();
  await using page = await openInbox(porch, await porch.staff({ name: "Maya" }));
  await page.getByText("No open conversations").waitFor();
  await expectAccessible(page);

  const visitor = await visitorWrites(porch, "Where is my order?", { name: "Priya" });
  const socket = await visitor.join();
  await rows(page)
    .filter({ hasText: /Priya.*Where is my order\?1 unread.*Waiting/ })
    .click();
  await expectTitle(page, "(1) Porch");
  await expectShown(page, ["Where is my order?"]);
  await rows(page).getByText("unread").waitFor({ state: "detached" });
  expect((await visitor.conversation()).status).toBe("pending");

  socket.send("typing:start", { conversationId: visitor.conversationId });
  await page.getByText("Priya is typing").waitFor();
  await page.keyboard.type("It ships **today** ");
  expect(await socket.next("typing:start")).toMatchObject({ userName: "Maya" });
  await page.keyboard.press("Enter");
  const reply = await socket.next("message:new");
  expect(reply.contentHtml).toContain("It ships <b>today</b>");
  await page.getByText("Assigned to you").waitFor();
  await expectTitle(page, "Porch");
  await log(page).getByText("Sent", { exact: true }).waitFor();
  await visitor.ok("POST", `${visitor.path}/read`, { messageId: reply.id });
  await log(page).getByText("Seen", { exact: true }).waitFor();

  await socket.drain();
  await page.getByRole("tab", { name: "Note" }).click();
  await write(page, "She has asked twice", "Note");
  await message(page, "She has asked twice").getByText("Private note").waitFor();
  await log(page).getByText("Sending…").waitFor({ state: "detached" });
  expect(await socket.drain()).toEqual([]);
  await expectAccessible(page);

  await message(page, "It ships").hover();
  await button(message(page, "It ships"), "Edit").click();
  await write(page, "It ships tomorrow", "Edit message");
  expect(await socket.next("message:edited")).toMatchObject({ messageId: reply.id });
  await message(page, "It ships tomorrow").getByText("Edited").waitFor();
  await message(page, "twice").hover();
  await button(message(page, "twice"), "Delete").click();
  await button(page.getByRole("dialog"), "Delete").click();
  await expectShown(page, ["Where is my order?", "It ships tomorrow"]);

  await button(page, "Resolve").click();
  await socket.next("conversation:resolved");
  await button(page, "Reopen").waitFor();
  await page.getByText("No open conversations").waitFor();
  await page.getByRole("tab", { name: "Resolved" }).click();
  await rows(page).filter({ hasText: "Resolved" }).waitFor();
  await expectAccessible(page);
});

test("opening a colleague's conversation leaves it theirs, and taking it over is a deliberate act", async () => {
  await using porch = await startPorch();
  const [ann, ben] = [await porch.staff({ name: "Ann" }), await porch.staff({ name: "Ben" })];
  const visitor = await visitorWrites(porch, "Hello");
  await using annSees = await openInbox(porch, ann, `/inbox/${visitor.conversationId}`);
  await button(annSees, "Accept").click();
  await annSees.getByText("Assigned to you").waitFor();
  await using benSees = await openInbox(porch, ben, `/inbox/${visitor.conversationId}`);

  await write(benSees, "I know this customer", "Note");
  await expectShown(annSees, ["Hello", "I know this customer"]);
  await box(annSees).fill("Half a thought");
  await benSees.getByText("Ann is typing").waitFor();
  await benSees.getByRole("tab", { name: "Reply" }).click();
  await benSees.getByText("Ann is handling this").waitFor();
  expect((await visitor.conversation()).assignedTo).toBe(ann.id);

  await button(benSees, "Take over").click();
  await annSees.getByText("Ben is handling this").waitFor();
  await annSees.getByText("Half a thought").waitFor();
  await button(benSees, "Transfer and more").click();
  await benSees.getByRole("menuitem", { name: "Ann" }).click();
  await box(annSees).getByText("Half a thought").waitFor();

  await button(annSees, "Transfer and more").click();
  await annSees.getByRole("menuitem", { name: "Leave it" }).click();
  await benSees.getByText("Waiting for someone to accept").waitFor();
  await expectHistory(visitor, ["Hello"]);
});

test("a long history loads upward in place, and a link leads to a message far back in it", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  await Promise.all(Array.from({ length: 320 }, (_, index) => visitor.send(`Line ${index}.`)));
  const all = await visitor.history();
  const at = (index) => page.locator(`[data-message="${all[index].id}"]`);
  const isInView = (index) =>
    at(index).evaluate((element) => {
      const [own, view] = [element, element.closest("[role=log]")].map((one) => one.getBoundingClientRect());
      return own.top >= view.top && own.bottom <= view.bottom;
    });
  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  await eventually(async () => expect(await isInView(319)).toBe(true));
  expect(await at(269).count()).toBe(0);

  await log(page).evaluate((view) => view.scrollTo(0, 0));
  await at(269).waitFor();
  await eventually(async () => expect(await isInView(272)).toBe(true));
  await visitor.send("Are you there?");
  await message(page, "Are you there?").waitFor();
  expect(await isInView(272)).toBe(true);

  await page.goto(`${porch.url}/inbox/${id}?message=${all[70].id}`);
  await page.locator("[data-highlight]").getByText(all[70].content).waitFor();
  await eventually(async () => expect(await isInView(70)).toBe(true));
  expect(await at(319).count()).toBe(0);
  await write(page, "Back in the present");
  await eventually(async () => expect(await isInView(319)).toBe(true));
  await eventually(async () => {
    const texts = await log(page).locator(".message-text").allTextContents();
    expect(texts.slice(-3)).toEqual([all[319].content, "Are you there?", "Back in the present"]);
  });
});

test("on a phone the queue, a conversation and its details each fill the screen in turn", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  const visitor = await visitorWrites(porch, "An older question", { name: "Priya", metadata: { plan: "gold" } });
  await operator.in(visitor.conversationId).act("resolve");
  await visitor.start();
  await visitor.send(`A long word: ${"x".repeat(300)}`);
  await using page = await openInbox(porch, operator, "/inbox", { phone: true, dark: true });

  await rows(page).waitFor();
  await expectAccessible(page);
  await rows(page).tap();
  await box(page).fill("On it");
  await button(page, "Send").tap();
  await page.getByText("Assigned to you").waitFor();
  expect(await log(page).evaluate((view) => [view.scrollWidth, document.body.scrollWidth])).toEqual([390, 390]);
  await expectAccessible(page);

  await button(page, "Details").tap();
  await page.getByRole("dialog").getByText("Unverified").waitFor();
  await page.getByRole("dialog").getByText("gold").waitFor();
  await page.getByRole("link", { name: /An older question/ }).tap();
  await expectShown(page, ["An older question"]);
  await page.getByRole("link", { name: "Back" }).tap();
  await rows(page).getByText("On it").waitFor();
});

test("the view stays on the latest message when the window changes size", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  await Promise.all(
    Array.from({ length: 12 }, () => visitor.send("A line that wraps where there is no room. ".repeat(3))),
  );
  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  await message(page, "wraps").last().waitFor();

  for (const width of [820, 1360, 1100, 390]) {
    await page.setViewportSize({ width, height: 850 });
    await visitor.send(`At ${width}`);
    await message(page, `At ${width}`).waitFor();
    const below = () => log(page).evaluate((view) => view.scrollHeight - view.scrollTop - view.clientHeight);
    await eventually(async () => expect(await below()).toBeLessThan(2));
  }
});
