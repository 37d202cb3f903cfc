import { expect, test } from "bun:test";
import { createTeamChat } from "../../src/core/team-chats/team-chats";
import { actorOf } from "../support/actor";
import { expectAccessible } from "../support/browser";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { startPorch } from "../support/porch";

test("a search marks its matches, keeps markup as text, pages on, and leads to the message", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const wanted = await visitor.send("<img src=x> 我的订单没有到");
  for (let n = 0; n < 21; n++) await visitor.send(`Parcel ${n}`);
  const chatId = await createTeamChat(porch.core, actorOf(porch, operator), "<b>Team</b>", []);
  const inTeam = await operator.in(chatId).send("One more PARCEL");
  await using page = await openInbox(porch, operator, "/search");
  const box = page.getByRole("searchbox", { name: "Search" });
  const hits = page.getByRole("list", { name: "Results" }).getByRole("link");

  await box.fill("parc");
  await page.getByRole("button", { name: "Show older messages" }).click();
  await eventually(async () => expect(await hits.count()).toBe(22));
  expect(await hits.first().innerText()).toContain("<b>Team</b>");
  expect(await hits.first().getAttribute("href")).toBe(`/chats/${chatId}?message=${inTeam.id}`);
  await expectAccessible(page);

  await box.fill("nowhere");
  await page.getByText("Nothing found").waitFor();

  await box.fill("订单");
  await hits.getByText("<img src=x> 我的订单没有到").waitFor();
  expect(await hits.locator("mark").allInnerTexts()).toEqual(["订单"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.getByRole("log").getByText("我的订单没有到").waitFor();
  expect(page.url()).toBe(`${porch.url}/inbox/${id}?message=${wanted.id}`);

  await page.goBack();
  await hits.waitFor();
  expect(await box.inputValue()).toBe("订单");
});
