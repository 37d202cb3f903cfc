import { expect, test } from "bun:test";
import { providerError, startPorchWithProvider } from "../../support/ai-provider";
import { openInbox, signedInPage } from "../../support/inbox";
import { navigate } from "../../support/navigate";
import { startPorch } from "../../support/porch";
import { button, log, rows, visitorWrites, write } from "./screen";

test("staff are told when an unseen reply will not be emailed, and no address holds a visitor's id", async () => {
  await using porch = await startPorch();
  const ann = await visitorWrites(porch, "I am Ann", { email: "ann@example.org" });
  const bob = await visitorWrites(porch, "I am Bob");
  await using page = await signedInPage(porch, await porch.staff({ role: "admin" }));
  const addresses = [];
  page.on("request", (request) => addresses.push(request.url(), page.url()));
  await page.goto(`${porch.url}/inbox/${ann.conversationId}`);

  await write(page, "It ships today");
  const caveat = log(page).getByText("this server sends no email");
  await caveat.waitFor();
  await ann.ok("POST", `${ann.path}/read`, { messageId: (await ann.history()).at(-1).id });
  await log(page).getByText("Seen", { exact: true }).waitFor();
  expect(await caveat.count()).toBe(0);

  await rows(page).filter({ hasText: "I am Bob" }).click();
  await write(page, "Are you there?");
  await log(page).getByText("Sent", { exact: true }).waitFor();
  await page.clock.setFixedTime(Date.now() + 120_000);
  await page.reload();
  await log(page).getByText("they left no address").waitFor();

  await page.getByText("This is their first.").waitFor();
  await navigate(page, "/settings/privacy");
  await page.getByRole("textbox").first().fill(ann.id);
  await button(page, "Find").click();
  await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: /Export/ }).click()]);
  expect(addresses.filter((address) => address.includes(ann.id) || address.includes(bob.id))).toEqual([]);
}, 60_000);

test("an operator is offered no page that is for admins, and is shown no server flag", async () => {
  await using porch = await startPorchWithProvider();
  const { id, operator } = await porch.activeConversation();
  await using page = await openInbox(porch, operator, `/inbox/${id}`);

  porch.provider.answer(providerError(404));
  await button(page, "Generate reply").click();
  expect(await page.getByRole("alert").textContent()).toEndWith("(HTTP 404). Ask an admin to check the assistant.");
  await button(page, "Labels").click();
  await page.getByText("An admin has yet to add labels").waitFor();
  expect(await page.getByRole("menuitem").count()).toBe(0);
});
