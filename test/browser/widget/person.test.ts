import { expect, test } from "bun:test";
import { KeylessVisitor, keylessConversation } from "../../rest/widget/keyless";
import { eventually } from "../../support/eventually";
import { button, expectShown, input, openChat, startShop, write } from "./shop";

const FILE = { name: "payslip.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF") };
const html = (tag) =>
  `<script>Porch = [["identify", JSON.parse(new URLSearchParams(location.search).get("as"))]]</script>${tag}`;
const as = (shop, identity) => `${shop.url}?as=${encodeURIComponent(JSON.stringify(identity))}`;
const stored = (page) => page.evaluate(() => ({ ...localStorage }));

test("the next person finds nothing of the last, who had only picked a file, only typed, or been answered", async () => {
  await using shop = await startShop({ html });
  await using page = await shop.visit();
  const other = await page.context().newPage();
  const typeOnly = () => input(page).fill("My draft");
  const pickOnly = () => page.locator("input[type=file]").setInputFiles(FILE);
  const chat = async () => {
    await write(page, "Secret");
    await shop.received(["Secret"]);
    await button(page, "Close chat").click();
    await shop.operator.send("Also secret");
    await button(page, "Open chat. Unread messages: 1").waitFor();
  };
  const cases = [
    [{ externalId: "u1" }, typeOnly, { externalId: "u2" }],
    [{ externalId: 3 }, pickOnly, { externalId: 4 }],
    [{ email: "a@example.com" }, chat, { email: "b@example.com" }],
    [{ email: "c@example.com", externalId: "u5" }, typeOnly, { email: "d@example.com" }],
    [{ name: "Ada" }, pickOnly, undefined],
  ];

  for (const [first, act, next] of cases) {
    await page.goto(as(shop, first));
    await openChat(page);
    await act();
    await other.goto(as(shop, next ?? {}));
    if (!next) await other.evaluate(() => Porch.push(["reset"]));

    for (const tab of [page, other]) {
      await tab.getByRole("dialog").waitFor({ state: "hidden" });
      await button(tab, "Open chat").click();
      await button(tab, "Close chat").waitFor();
      await expectShown(tab, []);
      expect([await input(tab).inputValue(), await tab.locator(".chip").count()]).toEqual(["", 0]);
    }
    expect(await stored(page)).toEqual({});
    await button(other, "Close chat").click();
  }
}, 90_000);

test("the same person keeps their chat, and a bad detail costs no other", async () => {
  await using shop = await startShop({ html });
  const details = { name: "Ada", externalId: "u1", email: "n/a", metadata: [1], hmac: "" };
  await using page = await shop.visit({ url: as(shop, details) });
  await shop.startChat(page);
  expect((await shop.operator.conversation()).visitor).toMatchObject({ name: "Ada", externalId: "u1", email: null });

  for (const same of [{ externalId: "u1", email: "ada@example.com" }, { email: "\u202aADA@example.com " }, {}]) {
    await page.goto(as(shop, same));
    await expectShown(page, ["Hello"]);
  }

  const { visitor } = await shop.operator.conversation();
  const withIdAlone = new KeylessVisitor(shop.porch, shop.porch.app, visitor.id);
  expect((await withIdAlone.request("GET", "/conversations")).status).toBe(401);
});

test("visitors of release 0.1.0 and of the SDK keep their history, unless someone else has signed in", async () => {
  await using shop = await startShop({ html });
  await using page = await shop.visit();
  const key = (name) => `porch:${shop.porch.app.appId}:${name}`;
  const released = ({ id, conversationId }) => ({
    [key("visitor")]: `"${id}"`,
    [key("conversation")]: `"${conversationId}"`,
    [key("externalId")]: '"u1"',
  });
  const sdk = ({ id }) => ({ dc_visitor_id: id });

  for (const itemsOf of [released, sdk]) {
    for (const externalId of ["u1", "u2"]) {
      const { visitor } = await keylessConversation(shop.porch);
      await visitor.ok("POST", "/identify", { externalId: "u1" });
      await visitor.send("Earlier");
      await page.evaluate((items) => {
        Porch.reset();
        Object.assign(localStorage, items);
      }, itemsOf(visitor));
      await page.goto(as(shop, { externalId }));
      await openChat(page);

      if (externalId === "u1") await expectShown(page, ["Earlier"]);
      else await eventually(async () => expect(await stored(page)).toEqual({}));
      await write(page, "Now");
      await shop.received(externalId === "u1" ? ["Earlier", "Now"] : ["Now"]);
    }
  }
}, 90_000);
