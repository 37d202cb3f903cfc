import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { startMailbox } from "../../support/mailbox";
import { startShop } from "./shop";

test("only an assignee who is there is named, and a star counts though the visitor leaves at once", async () => {
  await using mailbox = await startMailbox();
  await using shop = await startShop(mailbox.options);
  const absent = await shop.porch.staff({ name: "Omar" });
  await shop.operator.connect();
  await using page = await shop.visit();
  await shop.startChat(page);
  await shop.operator.act("accept");
  await page.getByText("Maya is answering").waitFor();

  await shop.operator.ok("POST", `${shop.operator.path}/transfer`, { userId: absent.id });

  await page.getByText("Leave your email, so that we can reach you.").waitFor();
  expect(await page.locator("porch-chat .header").innerText()).toMatch(/^Chat with us\s+We’re online$/);

  await shop.operator.act("resolve");
  await page.getByRole("radio", { name: "2 out of 5" }).click();
  await page.goto("about:blank");
  await eventually(async () => {
    expect((await shop.operator.ok("GET", `${shop.operator.path}/rating`)).rating).toMatchObject({ score: 2 });
  });
});
