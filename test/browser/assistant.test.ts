import { expect, test } from "bun:test";
import { providerError, startPorchWithProvider } from "../support/ai-provider";
import { expectAccessible } from "../support/browser";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { navigate } from "../support/navigate";
import { startPorch } from "../support/porch";

const box = (page) => page.getByRole("textbox", { name: "Reply" });
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const expectDraft = (page, text) => eventually(async () => expect((await box(page).innerText()).trim()).toBe(text));

test("a generated reply is edited in the composer and reaches the visitor as rich text, only once it is sent", async () => {
  await using porch = await startPorchWithProvider();
  const { id, visitor, operator } = await porch.activeConversation();
  await visitor.send("How do I return this?");
  const socket = await visitor.join();
  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  porch.provider.answer("## Returns\n\nIt is **free** if a < b > c:\n\n- Pack it\n- Post it");

  await click(page, "Generate reply");
  await box(page).getByRole("heading", { name: "Returns" }).waitFor();
  await expectAccessible(page);
  expect(await socket.drain()).toEqual([]);
  await page.keyboard.type("Thanks!");
  await click(page, "Send");

  expect(await socket.next("message:new")).toMatchObject({
    senderId: operator.id,
    contentFormat: "lexical",
    contentHtml:
      "<h2>Returns</h2><p>It is <b>free</b> if a &lt; b &gt; c:</p><ul><li>Pack it</li><li>Post it</li></ul><p>Thanks!</p>",
  });

  // Without any formatting it is rich text too, also after a reload. What is typed next is plain again.
  porch.provider.answer("Anything else?");
  await click(page, "Generate reply");
  await expectDraft(page, "Anything else?");
  await page.reload();
  await click(page, "Send");
  const unformatted = await socket.next("message:new");
  expect(unformatted).toMatchObject({ contentFormat: "lexical", contentHtml: "<p>Anything else?</p>" });
  expect(JSON.parse(unformatted.content).root).not.toHaveProperty("$");
  await box(page).fill("Bye");
  await click(page, "Send");
  expect(await socket.next("message:new")).toMatchObject({ contentFormat: "plain", content: "Bye" });
});

test("a draft is never lost: not to a failure, a cancel, an undo or an answer that comes while typing", async () => {
  await using porch = await startPorchWithProvider();
  const { provider } = porch;
  const { id, visitor, operator } = await porch.activeConversation();
  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  await box(page).fill("see a_b_c");

  provider.answer(providerError(401));
  await click(page, "Improve message");
  await page.getByText("refused the key").waitFor();
  expect(provider.requests[0].user).toContain("<draft>\nsee a_b_c\n</draft>");
  await click(page, "Dismiss");

  provider.hold();
  await click(page, "Improve message");
  await eventually(() => expect(provider.requests).toHaveLength(2));
  await click(page, "Cancel");
  await eventually(() => expect(provider.requests[1].signal.aborted).toBe(true));
  await expectDraft(page, "see a_b_c");

  await click(page, "Improve message");
  await expectDraft(page, "Hello!");
  await page.keyboard.press("ControlOrMeta+z");
  await expectDraft(page, "see a_b_c");

  const answer = provider.hold();
  await click(page, "Improve message");
  await page.getByText("Improving…").waitFor();
  await page.keyboard.type(" etc");
  await expectDraft(page, "see a_b_c etc");
  await box(page).fill("second thoughts");
  answer("Polished");
  await page.getByText("yours has changed").waitFor();
  await expectDraft(page, "second thoughts");
  await click(page, "Replace mine");
  await expectDraft(page, "Polished");
  await click(page, "Undo");
  await click(page, "Send");
  await eventually(async () =>
    expect(await visitor.history()).toMatchObject([{ content: "second thoughts", contentFormat: "plain" }]),
  );
});

test("without a model the composer does not offer the assistant, and the settings say how to set one up", async () => {
  await using porch = await startPorch();
  const { id } = await porch.pendingConversation();
  await using page = await openInbox(porch, await porch.staff({ role: "admin" }), `/inbox/${id}`, { phone: true });
  await box(page).fill("Mine");
  await eventually(async () =>
    expect((await page.requests()).some((each) => each.url().endsWith("/ai/status"))).toBe(true),
  );
  await click(page, "Send");
  await page.getByText("Sent", { exact: true }).waitFor();
  expect(await page.getByRole("button", { name: /Generate|Improve/ }).count()).toBe(0);

  await navigate(page, `/settings/applications/${porch.app.appId}/assistant`);
  await page.getByRole("link", { name: "Set it up" }).click();
  await page.getByRole("heading", { name: "Provider" }).waitFor();
});

test("an admin gives the assistant facts, asks it in a note, and sees the use", async () => {
  await using porch = await startPorchWithProvider();
  const { id } = await porch.pendingConversation();
  const admin = await porch.staff({ role: "admin", name: "Ada" });
  await using page = await openInbox(porch, admin, `/settings/applications/${porch.app.appId}/assistant`);
  await page.getByLabel("Facts").fill("Returns are free.");
  await click(page, "Save");
  await page.getByText("Saved").waitFor();
  await expectAccessible(page);

  await navigate(page, `/inbox/${id}`);
  await page.getByRole("tab", { name: "Note" }).click();
  await page.getByRole("textbox", { name: "Note", exact: true }).fill("@assistant what do returns cost?");
  await click(page, "Add note");
  await page.getByText("Hello!").waitFor();
  expect(porch.provider.requests[0].system).toContain("Returns are free.");

  await navigate(page, "/settings/assistant");
  await page.getByText("1 of 1,000").waitFor();
  await page.getByRole("row", { name: "Ada 1 0 120 30" }).waitFor();
  await expectAccessible(page);
});
