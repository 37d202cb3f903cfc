import { expect } from "bun:test";
import { eventually } from "../../support/eventually";

export const log = (page) => page.getByRole("log", { name: "Messages" });
export const rows = (page) => page.getByRole("list", { name: "Conversations" }).getByRole("link");
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const box = (page, name = "Reply") => page.getByRole("textbox", { name, exact: true });
export const message = (page, text) => log(page).getByRole("article").filter({ hasText: text });

export async function write(page, text, name = "Reply") {
  await box(page, name).fill(text);
  await page.keyboard.press("Enter");
}

/** Waits until the conversation shows exactly these texts, in this order. */
export function expectShown(page, texts) {
  return eventually(async () => expect(await log(page).locator(".message-text").allTextContents()).toEqual(texts));
}

export function expectHistory(client, texts) {
  return eventually(async () => expect((await client.history()).map(({ content }) => content)).toEqual(texts));
}

export function expectTitle(page, title) {
  return eventually(async () => expect(await page.title()).toBe(title));
}

export async function visitorWrites(porch, text, identity, app) {
  const visitor = porch.visitor(app);
  if (identity) await visitor.ok("POST", "/widget/identify", identity);
  await visitor.start();
  await visitor.send(text);
  return visitor;
}
