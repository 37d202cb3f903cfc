import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { openInbox, signedInPage } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import { box, button, expectHistory, expectShown, expectTitle, rows, visitorWrites } from "./screen";

const previews = (page) => rows(page).locator(".queue-row-preview > span").allTextContents();
const expectQueue = (page, texts) => eventually(async () => expect(await previews(page)).toEqual(texts));

test("the daily loop needs no mouse, and every view and filter has an address", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff({ role: "admin" });
  const blog = await porch.createApp({ name: "Blog" });
  const { label } = await operator.ok("POST", "/labels", { name: "Billing" });
  await visitorWrites(porch, "From the blog", undefined, blog);
  const visitor = await visitorWrites(porch, "From the shop");
  const { label: doomed } = await operator.ok("POST", "/labels", { name: "Doomed" });
  await operator.ok("PUT", `${visitor.path}/labels`, { labelIds: [doomed.id] });
  await using page = await openInbox(porch, operator, "/inbox?view=waiting");
  await expectQueue(page, ["From the blog", "From the shop"]);

  await page.keyboard.press("Alt+j");
  await expectShown(page, ["From the blog"]);
  await page.keyboard.press("Alt+j");
  await expectShown(page, ["From the shop"]);
  await page.keyboard.press("Alt+a");
  await expectQueue(page, ["From the blog"]);
  await operator.ok("DELETE", `/labels/${doomed.id}`);
  await page.keyboard.press("Alt+l");
  await page.getByRole("menuitemcheckbox", { name: "Billing" }).press("Enter");
  await page.getByRole("complementary").getByText("Billing").waitFor();
  await page.keyboard.press("Escape");
  await box(page).and(page.locator(":focus")).waitFor();
  await page.keyboard.type("Done\n");
  await expectHistory(visitor, ["From the shop", "Done"]);
  await page.keyboard.press("Alt+r");
  await expectShown(page, ["From the blog"]);
  await page.keyboard.press("Alt+u");
  await page.getByText("Choose a conversation").waitFor();

  await page.keyboard.press("Alt+4");
  await button(page, "Filter").click();
  await page.getByLabel("Label", { exact: true }).selectOption("Billing");
  await page.keyboard.press("Escape");
  expect(page.url()).toBe(`${porch.url}/inbox?view=resolved&label=${label.id}`);
  await expectQueue(page, ["Done"]);
  await page.keyboard.press("Alt+3");
  await page.getByText("Nothing matches this filter").waitFor();

  await page.goto(`${porch.url}/inbox?view=closed`);
  await expectQueue(page, ["Done"]);

  await visitorWrites(porch, "Another from the shop");
  await page.goto(`${porch.url}/inbox/${crypto.randomUUID()}?application=${blog.appId}`);
  await page.getByText("There is no such conversation").waitFor();
  await expectQueue(page, ["From the blog"]);
  await button(page, "Stop filtering by Blog").click();
  await expectQueue(page, ["Another from the shop", "From the blog"]);
});

test("a queue of 10,000 keeps few rows in the page, pages on, and takes a burst in a few requests", async () => {
  await using porch = await startPorch();
  const operator = await porch.staff();
  const visitor = await visitorWrites(porch, "The first");
  await porch.core.writer.commit(() => copyConversation(porch.core.db.$client, 9999));
  await using page = await openInbox(porch, operator);
  await expectTitle(page, "(10000) Porch");

  const scroller = page.locator(".queue-scroller");
  await eventually(async () => {
    await scroller.evaluate((view) => view.scrollTo(0, view.scrollHeight));
    expect((await previews(page)).some((text) => Number(text) >= 350)).toBe(true);
  });
  const numbers = (await previews(page)).map(Number);
  expect(numbers.length).toBeLessThan(30);
  expect(numbers).toEqual(numbers.map((_, index) => numbers[0] + index));

  const inMiddle = () =>
    scroller.evaluate((view) => document.elementFromPoint(view.getBoundingClientRect().x + 99, 400).closest("a").href);
  await scroller.evaluate((view) => view.scrollTo(0, 5000));
  const underPointer = await eventually(inMiddle);
  await visitorWrites(porch, "A newcomer");
  await expectTitle(page, "(10001) Porch");
  await eventually(async () => expect(await scroller.evaluate((view) => view.scrollTop)).toBeGreaterThan(5000));
  expect(await inMiddle()).toBe(underPointer);

  let requests = 0;
  page.on("request", () => requests++);
  await scroller.evaluate((view) => view.scrollTo(0, 0));
  await Promise.all(Array.from({ length: 200 }, (_, index) => visitorWrites(porch, `Burst ${index}`)));
  await visitor.send("The last word");
  await expectTitle(page, "(10201) Porch");
  await eventually(async () => expect((await previews(page))[0]).toBe("The last word"));
  // By time, since those that changed in the same millisecond may come in any order.
  const top = (await operator.ok("GET", "/conversations?limit=100")).conversations;
  const times = new Map(top.map(({ lastMessage, updatedAt }) => [lastMessage?.content, updatedAt]));
  await eventually(async () =>
    expect((await previews(page)).slice(0, 8).map((text) => times.get(text))).toEqual([...times.values()].slice(0, 8)),
  );
  expect(requests).toBeLessThan(200);
});

/** Straight into the table, where the API would take many seconds. Each copy is older, and its subject is its number. */
function copyConversation(sqlite, count) {
  const own = {
    id: "printf('00000000-0000-4000-8000-%012d', n)",
    subject: "n || ''",
    activity_seq: "20000 - n",
    updated_at: "strftime('%Y-%m-%dT%H:%M:%fZ', updated_at, -n || ' seconds')",
  };
  const columns = sqlite
    .query("select name from pragma_table_info('conversations') where name <> 'key'")
    .values()
    .flat();
  sqlite.run(`
    with recursive copies(n) as (select 1 union all select n + 1 from copies where n < ${count})
    insert into conversations (${columns}) select ${columns.map((name) => own[name] ?? name)} from conversations, copies;
    update conversations set activity_seq = 20000 where subject is null;
    update changes set seq = 20000 where seq = (select max(seq) from changes);
  `);
}

test("what needs me rings and notifies, and what a colleague has does not", async () => {
  await using porch = await startPorch();
  const [me, colleague] = [await porch.staff(), await porch.staff({ name: "Ben" })];
  const theirs = await visitorWrites(porch, "From before", { name: "Kenji" });
  await colleague.in(theirs.conversationId).act("accept");
  await using page = await signedInPage(porch, me);
  // A headless browser has neither speakers nor a desktop, and is always in focus.
  await page.addInitScript(() => {
    window.heard = { notes: 0, notifications: [] };
    OscillatorNode.prototype.start = () => heard.notes++;
    OscillatorNode.prototype.stop = () => {};
    document.hasFocus = () => false;
    window.Notification = class {
      static permission = "default";
      static requestPermission = async () => "granted";
      constructor(title, { body }) {
        heard.notifications.push(`${title}: ${body}`);
        window.latest = this;
      }
      close() {}
    };
  });
  const listening = page.waitForResponse(/conversations\?limit=/);
  await page.goto(`${porch.url}/inbox`);
  await listening;
  await button(page, "Alerts").click();
  await page.getByRole("menuitemcheckbox", { name: "desktop notification" }).click();
  const expectNotified = (all) =>
    eventually(async () => expect(await page.evaluate(() => heard.notifications)).toEqual(all));

  await theirs.send("For my colleague");
  await visitorWrites(porch, "Anyone there?", { name: "Priya" });
  await expectNotified(["Priya: Anyone there?"]);
  expect(await page.evaluate(() => heard.notes)).toBeGreaterThan(0);
  await colleague.in(theirs.conversationId).act("transfer", { userId: me.id });
  await expectNotified(["Priya: Anyone there?", "Kenji: Assigned to you"]);
  await expectTitle(page, "(2) Porch");
  await me.in(theirs.conversationId).send({ content: "To myself", private: true });
  await colleague.in(theirs.conversationId).send({ content: "He prefers email", private: true });
  await expectNotified(["Priya: Anyone there?", "Kenji: Assigned to you", "Kenji: Ben left a note"]);

  await page.evaluate(() => latest.onclick());
  await expectShown(page, ["From before", "For my colleague", "To myself", "He prefers email"]);
});
