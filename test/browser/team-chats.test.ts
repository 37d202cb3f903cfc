import { expect, test } from "bun:test";
import { expectAccessible } from "../support/browser";
import { assistantWrites, linkTo, pathOf, react, teamChat } from "../support/chats";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { startPorch } from "../support/porch";

const MARKUP = "<img src=x onerror=alert(1)>";

const button = (within, name) => within.getByRole("button", { name, exact: true });
const messageIn = (page, log, text) =>
  page.getByRole("log", { name: log }).getByRole("article").filter({ hasText: text });
const textsIn = (page, log) => page.getByRole("log", { name: log }).locator(".message-bubble").allInnerTexts();

async function say(page, box, text) {
  await page.getByRole("textbox", { name: box, exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

async function choose(message, action) {
  await message.hover();
  await button(message, action).click();
}

test("a chat is made, renamed, given members and left, and markup in its names stays text", async () => {
  await using porch = await startPorch();
  const [ada, ben, cleo] = await Promise.all(["Ada", `Ben ${MARKUP}`, "Cleo"].map((name) => porch.staff({ name })));
  await using page = await openInbox(porch, ada, "/chats");
  const chatsOf = async (staff) => (await staff.ok("GET", "/chats")).data.map(({ attributes }) => attributes.name);

  await button(page, "New chat").click();
  await page.getByLabel("Name").fill(MARKUP);
  await page.getByRole("checkbox", { name: ben.name }).check();
  await expectAccessible(page);
  await button(page, "Create chat").click();
  await page.getByRole("heading", { name: MARKUP }).waitFor();
  expect([await chatsOf(ben), await chatsOf(cleo)]).toEqual([[MARKUP], []]);

  await button(page, "Members: 2").click();
  await button(page, "Add Cleo").click();
  await button(page, `Remove ${ben.name}`).click();
  await button(page, `Add ${ben.name}`).waitFor();
  await expectAccessible(page);
  expect(await page.locator("img[src=x]").count()).toBe(0);
  await button(page, "Close").click();

  await button(page, "Chat options").click();
  await page.getByRole("menuitem", { name: "Rename" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Returns");
  await button(page, "Rename").click();
  await page.getByRole("heading", { name: "Returns" }).waitFor();

  await button(page, "Chat options").click();
  await page.getByRole("menuitem", { name: "Leave chat" }).click();
  await button(page, "Leave").click();
  await page.getByText("You are not in any chat yet.").waitFor();
  expect(await Promise.all([ada, ben, cleo].map(chatsOf))).toEqual([[], [], ["Returns"]]);
});

test("members talk live, with unread counts, typing, threads, reactions, files, edits and bookmarks", async () => {
  await using porch = await startPorch();
  const { id, ada, ben } = await teamChat(porch);
  await using page = await openInbox(porch, ada, "/chats");
  const row = page.getByRole("link", { name: /Shipping/ });
  await row.waitFor();

  const question = await ben.send("Who takes the late shift?");
  await eventually(async () => expect(await page.title()).toBe("(1) Porch"));
  await row.click();
  await eventually(async () => expect(await page.title()).toBe("Porch"));
  (await ben.connect()).send("typing:start", { conversationId: id });
  await row.getByText("is typing").waitFor();

  const asked = messageIn(page, "Messages", "late shift");
  await choose(asked, "React");
  await button(page, "\u2764\uFE0F").click();
  // The same heart, as another keyboard spells it.
  await react(ben, question, "\u2764");
  await asked.getByRole("button", { name: /^\u2764\uFE0F 2/, pressed: true }).click();
  await asked.getByRole("button", { name: "\u2764 1: Ben", pressed: false }).waitFor();

  await choose(asked, "Reply in thread");
  await say(page, "Reply", "I do");
  await asked.getByRole("link", { name: "1 reply" }).waitFor();
  await ben.send({ content: "Thanks", parentMessageId: question.id });
  await messageIn(page, "Replies", "Thanks").waitFor();
  await choose(messageIn(page, "Replies", "I do"), "Edit");
  await say(page, "Edit message", "I will");
  await eventually(async () => expect(await textsIn(page, "Replies")).toEqual([question.content, "I will", "Thanks"]));
  expect(await textsIn(page, "Messages")).toEqual([question.content]);
  expect(page.url()).toEndWith(`/chats/${id}?thread=${question.id}`);
  await expectAccessible(page);
  await button(page, "Close thread").click();

  const file = { name: "Número.txt", mimeType: "text/plain", buffer: Buffer.from("Monday: Ada") };
  await page.locator("input[type=file]").setInputFiles(file);
  await say(page, "Message", "The rota");
  await page.getByRole("link", { name: /Número\.txt/ }).waitFor();
  await choose(messageIn(page, "Messages", "The rota"), "Delete");
  await button(page.getByRole("dialog"), "Delete").click();
  await eventually(async () => expect(await ben.history()).toHaveLength(3));

  await choose(asked, "Bookmark");
  await asked.getByText("Bookmarked").waitFor();
  await page.getByRole("link", { name: "Bookmarks" }).click();
  await page.getByRole("link", { name: "Open the thread in Shipping" }).waitFor();
  await expectAccessible(page);
  await button(page, "Remove bookmark").click();
  await page.getByText("No bookmarks yet").waitFor();
});

test("what happened while the server was away shows once, in the chat and its open thread", async () => {
  await using porch = await startPorch();
  const { id, ada, ben } = await teamChat(porch);
  const [open, other, doomed] = [await ben.send("Open"), await ben.send("Other"), await ben.send("Doomed")];
  await ben.send({ content: "Survivor", parentMessageId: doomed.id });
  await using page = await openInbox(porch, ada, `/chats/${id}?thread=${open.id}`);
  await messageIn(page, "Replies", "Open").waitFor();
  await messageIn(page, "Messages", "Doomed").waitFor();

  await page.context().setOffline(true);
  await porch.restart();
  await ben.send({ content: "Missed", parentMessageId: open.id });
  await ben.send({ content: "Elsewhere", parentMessageId: other.id });
  await react(ben, open, "🎉");
  await ben.delete(doomed);
  await say(page, "Reply", "Written offline");
  await page.context().setOffline(false);

  await messageIn(page, "Messages", "Open").getByRole("link", { name: "2 replies" }).waitFor();
  await button(messageIn(page, "Replies", "Open"), "🎉 1: Ben").waitFor();
  await eventually(async () => expect(await textsIn(page, "Replies")).toEqual(["Open", "Missed", "Written offline"]));
  expect(await textsIn(page, "Messages")).toEqual(["Open", "Other", "Survivor"]);
  await page.getByRole("link", { name: "Ben replied in a thread: Elsewhere" }).click();
  await messageIn(page, "Replies", "Elsewhere").waitFor();
  expect(await page.getByText("replied in a thread").count()).toBe(0);

  await ben.ok("DELETE", `/chats/${id}/relationships/members`, linkTo([ada]));
  await page.getByText("You are not in this chat").waitFor();
});

test("on a phone, a link to an old reply opens its whole thread, and the assistant can be rated", async () => {
  await using porch = await startPorch();
  const { id, ada, ben } = await teamChat(porch);
  const parent = await ben.send("Parent");
  const reply = await ben.send({ content: "The one", parentMessageId: parent.id });
  await Promise.all(Array.from({ length: 100 }, (_, n) => ben.send({ content: `${n}`, parentMessageId: parent.id })));
  const answer = await assistantWrites(porch, ada, "It ships on Monday");
  await using page = await openInbox(porch, ada, `/chats/${id}?message=${reply.id}`, { phone: true, dark: true });

  const marked = page.getByRole("log", { name: "Replies" }).locator("[data-highlight]");
  await marked.getByText("The one").waitFor();
  await eventually(async () => expect((await marked.boundingBox()).y).toBeWithin(0, page.viewportSize().height));
  expect(await textsIn(page, "Replies")).toHaveLength(102);

  await button(page, "Close thread").click();
  await button(page, "Not helpful").click();
  await button(page, "Add a comment").click();
  await page.getByRole("textbox", { name: "Comment" }).fill("It ships on Tuesday");
  await button(page, "Save").click();
  await button(page, "Edit comment").waitFor();
  await expectAccessible(page);
  const { included } = await ada.ok("GET", `${pathOf(ada, answer)}?include=agent_message_feedbacks`);
  expect(included).toMatchObject([{ attributes: { rating: "down", comment: "It ships on Tuesday" } }]);

  await page.goto(`${porch.url}/chats/${id}?thread=${crypto.randomUUID()}`);
  await page.getByText("was not found").waitFor();
  expect(await page.getByRole("textbox", { name: "Reply" }).count()).toBe(0);
});
