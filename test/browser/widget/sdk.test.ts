import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { openInbox } from "../../support/inbox";
import * as inbox from "../inbox/screen";
import { button, socketSynced, startShop } from "./shop";

const html = (_tag, { porch }) => `<script type="module">
  import { init, getSdkApi } from "/sdk.mjs";
  await init({ appId: "${porch.app.appId}", apiBaseUrl: "${porch.url}" });
  window.sdk = getSdkApi();
  sdk.on("ready", () => { window.isConnected = true });
</script>`;

/** The SDK's shadow root is closed, even to tests. */
function openShadowRoots() {
  const { attachShadow } = Element.prototype;
  Element.prototype.attachShadow = function () {
    return attachShadow.call(this, { mode: "open" });
  };
}

test("the published SDK holds a whole conversation with the inbox, across a reload and a restart", async () => {
  await using shop = await startShop({ html, sdkCompat: true });
  shop.files["/sdk.mjs"] = Bun.file(Bun.resolveSync("@deliverychat/sdk", import.meta.dir));
  const look = { color: "#0f766e", title: "Acme help", greeting: null, position: "right" };
  await shop.operator.ok("PUT", `/applications/${shop.porch.app.appId}/appearance`, look);
  await using desk = await openInbox(shop.porch, shop.operator);
  await using page = await shop.visit({ prepare: (blank) => blank.addInitScript(openShadowRoots) });
  const write = async (text) => {
    await page.getByLabel("Message input").fill(text);
    await button(page, "Send").click();
  };
  const expectShown = (texts) =>
    eventually(async () => {
      expect((await page.locator(".message-text").allTextContents()).map((text) => text.trim())).toEqual(texts);
    });

  await button(page, "Open chat").click();
  await page.getByText("Acme help").waitFor();
  await eventually(async () => expect(await page.evaluate(() => window.isConnected)).toBe(true));
  expect(await page.locator(".launcher-logo").evaluate((image) => image.decode().then(() => "drawn"))).toBe("drawn");
  expect(await page.evaluate(() => sdk.identify({ name: "Ada" }))).toMatchObject({ name: "Ada", hmacVerified: false });
  await write("Where is my order?");

  await inbox.rows(desk).filter({ hasText: "Ada" }).click();
  await inbox.expectShown(desk, ["Where is my order?"]);
  await inbox.box(desk).pressSequentially("It ships **today** ");
  await page.getByText("Maya is typing").waitFor();
  await desk.keyboard.press("Enter");
  await expectShown(["Where is my order?", "It ships today"]);

  const rejoined = socketSynced(page);
  await page.reload();
  await page.locator(".launcher-badge", { hasText: "1" }).waitFor();
  await button(page, "Open chat").click();
  await expectShown(["Where is my order?", "It ships today"]);
  await inbox.log(desk).getByText("Seen", { exact: true }).waitFor();
  await rejoined;

  await shop.porch.restart();
  await inbox.write(desk, "It has left");
  await expectShown(["Where is my order?", "It ships today", "It has left"]);
  await write("Thanks");
  await inbox.message(desk, "Thanks").waitFor();

  await inbox.button(desk, "Resolve").click();
  await button(page, "Start new chat").click();
  await write("One more thing");
  await shop.received(["One more thing"]);
});
