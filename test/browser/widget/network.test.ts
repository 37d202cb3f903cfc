import { expect, test } from "bun:test";
import { button, expectShown, input, openChat, said, socketSynced, startShop, write } from "./shop";

const SENDS = /\/messages$/;

/** Makes the widget try again now, and not after its backoff. */
const comeOnline = (page) => page.evaluate(() => dispatchEvent(new Event("online")));

test("pressing Send three times on a slow network that loses answers makes one conversation and one message", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  const slow = Promise.withResolvers();
  const loseAnswer = (route) => slow.promise.then(() => route.fetch()).then(() => route.abort());
  for (const url of [/\/conversations$/, SENDS]) await page.route(url, loseAnswer, { times: 1 });
  await openChat(page);

  await input(page).fill("Hello");
  await button(page, "Send").click({ clickCount: 3 });
  await write(page, "Anyone?");
  await said(page, "Sending…").waitFor();
  slow.resolve();

  await shop.received(["Hello", "Anyone?"]);
  expect(await shop.conversations()).toHaveLength(1);
  await expectShown(page, ["Hello", "Anyone?"]);
});

test("text that could not be sent survives the page, and goes out once from two tabs", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await shop.startChat(page);
  await page.context().route(SENDS, (route) => route.abort());
  await write(page, "In a tunnel");
  await page.getByRole("alert").getByText("No connection").waitFor();

  const other = await page.context().newPage();
  await Promise.all([page.reload(), other.goto(shop.url)]);
  for (const tab of [page, other]) await said(tab, "Waiting to send").waitFor();
  await page.context().unroute(SENDS);
  await Promise.all([page, other].map(comeOnline));

  for (const tab of [page, other]) {
    await said(tab, "Sent").waitFor();
    await expectShown(tab, ["Hello", "In a tunnel"]);
  }
  await shop.received(["Hello", "In a tunnel"]);
});

test("a first message that another tab has sent is not sent again, even after the conversation has ended", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await page.route(/\/conversations$/, (route) => route.abort());
  await openChat(page);
  await write(page, "In a tunnel");
  await said(page, "Waiting to send").waitFor();
  await page.route(/\/conversations\?/, (route) => route.abort());

  const other = await page.context().newPage();
  await other.goto(shop.url);
  await said(other, "Sent").waitFor();
  await shop.received(["In a tunnel"]);
  await shop.operator.act("resolve");
  await page.unrouteAll();
  await comeOnline(page);

  await button(page, "Start a new conversation").waitFor();
  await expectShown(page, ["In a tunnel"]);
  expect(await shop.conversations()).toHaveLength(1);
});

test("what was written offline while the conversation ended opens the next one", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await shop.startChat(page);
  await page.context().setOffline(true);
  await write(page, "Still there?");
  await said(page, "Waiting to send").waitFor();
  await shop.operator.send("Closing this");
  await shop.operator.act("resolve");

  await page.context().setOffline(false);

  await shop.received(["Still there?"]);
  await expectShown(page, ["Hello", "Closing this", "Still there?"]);
});

test("a tab that wakes with a dead socket shows all that it missed, without waiting for a timer", async () => {
  await using shop = await startShop();
  const synced = Promise.withResolvers();
  let isAsleep = false;
  const prepare = async (page) => {
    await page.clock.install();
    await page.routeWebSocket(/ws/, (socket) => {
      socket.connectToServer().onMessage((frame) => {
        if (!isAsleep) socket.send(frame);
        if (frame.includes("pong")) synced.resolve();
      });
    });
  };
  await using page = await shop.visit({ prepare });
  await shop.startChat(page);
  await synced.promise;
  const early = await shop.operator.send("Monday");
  await said(page, "Monday").waitFor();

  await page.clock.pauseAt(await page.evaluate(() => Date.now() + 2000));
  isAsleep = true;
  await shop.operator.edit(early, "Tuesday");
  await shop.operator.send("Sorry for the wait");
  await expectShown(page, ["Hello", "Monday"]);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));

  await expectShown(page, ["Hello", "Tuesday", "Sorry for the wait"]);
});

test("behind a proxy on a sub-path that passes no WebSockets, the chat goes on by polling", async () => {
  await using shop = await startShop({ publicUrl: "http://127.0.0.1/support" });
  await using proxy = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      const { pathname, search } = new URL(request.url);
      if (!pathname.startsWith("/support/") || request.headers.has("upgrade")) return new Response("", { status: 400 });
      const { method, headers, body } = request;
      return fetch(shop.porch.url + pathname + search, { method, headers, body, decompress: false });
    },
  });
  shop.porchUrl = `${proxy.url}support`;
  await using page = await shop.visit({ prepare: (blank) => blank.clock.install() });
  await shop.startChat(page);

  await shop.operator.send("By polling");
  await shop.operator.act("resolve");
  await page.clock.fastForward(3000);

  await expectShown(page, ["Hello", "By polling"]);
  await button(page, "Start a new conversation").waitFor();
});

test("a visitor who hits a rate limit is told, and their text is kept and sent later", async () => {
  await using shop = await startShop({ rateLimits: true });
  await using page = await shop.visit();
  const synced = socketSynced(page);
  await shop.startChat(page);
  await synced;
  // With the clock stopped, what is spent stays spent.
  const { clock } = shop.porch;
  const stoppedAt = clock.now();
  clock.now = () => stoppedAt;
  const same = shop.porch.visitor(shop.porch.app, (await shop.operator.conversation()).visitor.id);
  const secretKey = `porch:${shop.porch.app.appId}:secret:${same.id}`;
  same.headers["x-visitor-secret"] = JSON.parse(await page.evaluate((key) => localStorage[key], secretKey));
  const path = `${shop.operator.path}/messages`;
  await Promise.all(Array.from({ length: 41 }, () => same.request("POST", path, { content: "More" })));

  await write(page, "One too many");
  await page.getByRole("alert").getByText("Your text is kept").waitFor();
  await said(page, "One too many").waitFor();
  await said(page, "Waiting to send").waitFor();

  clock.now = () => stoppedAt + 60_000;
  await said(page, "Sent").waitFor();
  expect((await shop.operator.history()).filter(({ content }) => content === "One too many")).toHaveLength(1);
  expect(await page.locator(".notice").textContent()).toBe("");
});

test("a message that is refused is marked, and can be sent again", async () => {
  await using shop = await startShop();
  await using page = await shop.visit();
  await shop.startChat(page);
  const firewall = { status: 403, headers: { "Access-Control-Allow-Origin": "*" }, body: "Blocked" };
  await page.route(SENDS, (route) => route.fulfill(firewall), { times: 1 });

  await write(page, "Let me through");
  await said(page, "Not sent").waitFor();
  await button(page, "Try again").click();

  await shop.received(["Hello", "Let me through"]);
  await expectShown(page, ["Hello", "Let me through"]);
});
