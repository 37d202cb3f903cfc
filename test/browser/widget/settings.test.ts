import { expect, test } from "bun:test";
import { expectAccessible } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { openInbox } from "../../support/inbox";
import { button, openChat, said, startShop, write } from "./shop";

const backgroundOf = (page) => page.locator(".launcher").evaluate((node) => getComputedStyle(node).backgroundColor);

test("an admin sees each change in the preview, saves, and chats with themselves on the demo page", async () => {
  await using shop = await startShop();
  await using desk = await openInbox(
    shop.porch,
    shop.operator,
    `/settings/applications/${shop.porch.app.appId}/widget`,
  );
  const preview = desk.getByRole("img", { name: "Preview of the widget" });

  await desk.getByLabel("Title").fill("<b>Acme</b> help");
  await desk.getByLabel("Greeting").fill("Ask us anything");
  await desk.getByLabel("Position").selectOption("Bottom left");
  await button(desk, "Teal").click();
  await preview.getByText("<b>Acme</b> help").waitFor();
  await preview.getByText("Ask us anything").waitFor();
  expect(await backgroundOf(desk)).toBe("rgb(15, 118, 110)");
  await expectAccessible(desk);
  await button(desk, "Save appearance").click();
  await desk.getByText("Appearance saved").waitFor();

  const [demo] = await Promise.all([desk.context().waitForEvent("page"), desk.getByText("Open the demo page").click()]);
  await said(demo, "Ask us anything").waitFor();
  await demo.getByText("We’re online").waitFor();
  expect(await backgroundOf(demo)).toBe("rgb(15, 118, 110)");
  expect((await demo.getByRole("dialog", { name: "<b>Acme</b> help" }).boundingBox()).x).toBe(20);
  await expectAccessible(demo);
  await write(demo, "Is this thing on?");
  await shop.received(["Is this thing on?"]);
});

test("out of hours it says when staff are back, in the visitor's time, and takes an address, even without SMTP", async () => {
  await using shop = await startShop();
  shop.porch.clock.set("2027-01-11T19:00:00Z");
  const officeHours = { timeZone: "Europe/Berlin", shifts: [{ day: "tuesday", from: "09:00", to: "17:00" }] };
  await shop.operator.ok("PATCH", `/applications/${shop.porch.app.appId}/availability`, { officeHours });
  await using page = await shop.visit({ timezoneId: "America/New_York" });
  await shop.startChat(page);
  await page.getByText(/We’re back tomorrow, 3:00\sAM/).waitFor();

  await page.getByRole("textbox", { name: "Email address" }).fill("\u202aAda@Example.com\u202c");
  await expectAccessible(page);
  await button(page, "Save").click();

  await page.getByText("Replies appear only in this chat. Our team has your address: ada@example.com").waitFor();
  // As a site's template does for someone of whom it knows no address.
  await page.evaluate(() => Porch.identify({ name: "Ada", email: "" }));
  await eventually(async () => {
    expect((await shop.operator.conversation()).visitor).toMatchObject({ name: "Ada", email: "ada@example.com" });
  });

  shop.porch.clock.set("2027-01-12T09:00:00Z");
  await shop.operator.connect();
  await shop.operator.send("Good morning");
  await button(page, "Close chat").click();
  await openChat(page);
  await page.getByText(/Maya.* is answering/).waitFor();
  await eventually(async () => expect(await page.getByText("has your address").isVisible()).toBe(false));
});
