import { expect, test } from "bun:test";
import { startProvider } from "../support/ai-provider";
import { RETURNS, SHIPPING, withArticles } from "../support/articles";
import { expectAccessible, newPage } from "../support/browser";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { startPorch } from "../support/porch";
import { box, button, visitorWrites } from "./inbox/screen";
import { heading, submit } from "./settings/screen";
import { input, openChat, said, startShop, write } from "./widget/shop";

const PICTURE = `${import.meta.dir}/../../src/web/service-worker/icon-192.png`;
const QUESTION = "When does my parcel arrive?";

test("an article with a quote, a picture and a table goes from the editor to the help site", async () => {
  await using porch = await startPorch();
  const { admin, ask, path } = await withArticles(porch);
  await using page = await openInbox(porch, admin, "/settings/articles/new");

  await page.getByLabel("Title").fill("Shipping abroad");
  await box(page, "Text").click();
  await page.keyboard.type("> Customs can add a day.\n");
  await page.locator("input[type=file]").setInputFiles(PICTURE);
  await box(page, "Text").getByRole("img").waitFor();
  await button(page, "Table").click();
  await page.getByRole("menuitem", { name: "Add a table" }).click();
  await page.keyboard.type("Country");
  await page.getByText("Published").click();
  await expectAccessible(page);
  await button(page, "Save").click();
  await heading(page, "Edit article").waitFor();
  expect(await ask("customs")).toEqual(["Shipping abroad"]);

  await using site = await newPage({ phone: true });
  await site.goto(`${porch.url}/help/${porch.app.appId}`);
  await site.getByRole("searchbox").fill("How long do customs take?");
  await site.keyboard.press("Enter");
  await site.getByRole("link", { name: /Shipping abroad/ }).click();
  expect(await site.locator("blockquote").textContent()).toBe("Customs can add a day.");
  expect(await site.locator("th").first().textContent()).toBe("Country");
  await eventually(async () => expect(await site.locator("main img").evaluate((img) => img.naturalWidth)).toBe(192));
  await expectAccessible(site);
  await button(site, "Yes").click();
  await eventually(async () => expect((await admin.ok("GET", `${path}/articles`)).articles[0].helpful).toBe(1));
});

test("Markdown files are imported from the inbox, and an operator links to one", async () => {
  await using porch = await startPorch();
  const { admin } = await withArticles(porch);
  const visitor = await visitorWrites(porch, QUESTION);
  await using page = await openInbox(porch, admin, "/settings/articles");

  await button(page, "Import").click();
  await page.getByText("Publish them at once").click();
  const buffer = Buffer.from(`# ${SHIPPING.title}\n\n${SHIPPING.markdown}`);
  await page.locator("input[accept*=zip]").setInputFiles({ name: "shipping.md", mimeType: "text/markdown", buffer });
  await page.getByText("New: 1. Updated: 0.").waitFor();

  await page.goto(`${porch.url}/inbox/${visitor.conversationId}`);
  await button(page, "Insert an article").click();
  await page.getByRole("button", { name: /Shipping times/ }).click();
  await page.keyboard.press("Enter");
  await eventually(async () =>
    expect((await visitor.history())[1].content).toContain(`Shipping times: ${porch.url}/help/`),
  );
});

test("the widget searches articles, and sends what is typed only where suggestions are on", async () => {
  await using shop = await startShop();
  const { admin, path } = await withArticles(shop.porch, SHIPPING, RETURNS);
  await using page = await shop.visit();
  const asked = [];
  page.on("request", (request) => asked.push(new URL(request.url()).searchParams.get("q")));

  await openChat(page);
  await input(page).fill("This stays in my browser");
  await button(page, "Search our help").click();
  await page.getByRole("searchbox").fill("refund");
  await page.getByRole("button", { name: /Returns and refunds/ }).click();
  await page.getByRole("link", { name: RETURNS.title }).waitFor();
  await expectAccessible(page);
  expect([...new Set(asked.filter(Boolean))]).toEqual(["refund"]);

  const { appearance } = await admin.ok("GET", `${path}/appearance`);
  await admin.ok("PUT", `${path}/appearance`, { ...appearance, suggestArticles: true });
  await using other = await shop.visit();
  await openChat(other);
  await input(other).pressSequentially(QUESTION);
  await other.getByRole("group", { name: "These may help" }).getByText(SHIPPING.title).waitFor();
  expect(await shop.conversations()).toEqual([]);
});

test("an admin sets a provider, tries the assistant and switches it on, and a visitor is answered and asks for a person", async () => {
  const provider = startProvider();
  using _ = { [Symbol.dispose]: provider.stop };
  await using shop = await startShop();
  const { admin, path } = await withArticles(shop.porch, SHIPPING);
  provider.answer("Ready.", "In two days.", "Within two days.");
  await using desk = await openInbox(shop.porch, admin, "/settings/assistant");

  await submit(desk, { "Address of the API": provider.url, Model: "test-model" }, "Save");
  await button(desk, "Test").click();
  await desk.getByText("The model answered: Ready.").waitFor();
  expect(await desk.getByLabel("Model", { exact: true }).inputValue()).toBe("test-model");
  await desk.goto(`${shop.porch.url}/settings${path}/assistant`);
  await submit(desk, { Question: QUESTION }, "Ask");
  await desk.getByText("In two days.").waitFor();
  await desk.getByLabel("Answer visitors").selectOption("always");
  await button(desk, "Save").click();
  await desk.getByText("Saved").waitFor();

  await using page = await shop.visit();
  await openChat(page);
  await write(page, QUESTION);
  await said(page, "Within two days.").waitFor();
  await page.getByRole("log").getByText("(automatic)").waitFor();
  await button(page, "Talk to a person").click();
  await eventually(async () => expect((await shop.conversations())[0].handledBy).toBe("staff"));
});
