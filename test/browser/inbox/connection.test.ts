import { expect, test } from "bun:test";
import { expectAccessible } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { openInbox, signedInPage } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import { box, button, expectHistory, expectShown, log, message, rows, visitorWrites, write } from "./screen";

test("an operator who was offline sees what happened meanwhile, each thing once, and loses no words", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const colleague = (await porch.staff({ role: "admin" })).in(id);
  const [first, second] = [await visitor.send("Frist"), await visitor.send("Never mind")];
  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  await expectShown(page, ["Frist", "Never mind"]);

  await page.context().setOffline(true);
  await page.getByText("You are offline.").waitFor();
  await write(page, "Too late");
  await visitor.edit(first, "First");
  await visitor.delete(second);
  await colleague.send("Sorted for you");
  await colleague.act("resolve");
  await visitorWrites(porch, "Somebody new");
  await page.context().setOffline(false);

  await page.getByText("This conversation is resolved.").waitFor();
  await expectShown(page, ["First", "Sorted for you", "Too late"]);
  await message(page, "Too late").getByText("Not sent").waitFor();
  await rows(page).getByText("Somebody new").waitFor();
  expect(await rows(page).count()).toBe(1);
  await expectAccessible(page);
  await rows(page).click();
  await page.getByText("“Too late” was not sent").waitFor();
  await page.getByRole("link", { name: "Show" }).click();
  await button(log(page), "Discard").click();
  await expectShown(page, ["First", "Sorted for you"]);
});

test("what is written without a connection goes out once and in order, across a reload and two tabs", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  // The worst case: the server stores each message, and its answer is lost.
  await page.context().route("**/messages", (route) =>
    route
      .fetch()
      .then(() => route.abort())
      .catch(() => {}),
  );
  await write(page, "One");
  await write(page, "Two");
  await box(page).fill("Three");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("kept") });
  await button(page, "Send").click();
  await message(page, "Three").getByText("Sending…").waitFor();
  // The page objects to being left until the file is safely stored.
  const mayLeave = () => page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await eventually(async () => expect(await mayLeave()).toBe(true));

  await page.reload();
  const otherTab = await page.context().newPage();
  await otherTab.goto(page.url());
  for (const tab of [page, otherTab]) await expectShown(tab, ["One", "Two", "Three"]);
  await expectHistory(visitor, ["One"]);
  await page.context().unrouteAll();
  await porch.restart();

  for (const tab of [page, otherTab]) {
    await log(tab).getByRole("link", { name: "a.txt" }).waitFor();
    await expectShown(tab, ["One", "Two", "Three"]);
  }
  const history = await visitor.history();
  expect(history.map(({ content }) => content)).toEqual(["One", "Two", "Three"]);
  const bytes = await visitor.ok("GET", `${visitor.path}/documents/${history[2].documents[0].id}`);
  expect(new TextDecoder().decode(bytes)).toBe("kept");
});

test("a link that looks open but has gone dead is noticed, and a live message does not jump the gap", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  await visitor.send("Before");
  await using page = await signedInPage(porch, operator);
  const links = [];
  await page.routeWebSocket(/\/ws\?/, (socket) => {
    const link = { dead: false };
    socket.connectToServer().onMessage((frame) => {
      if (!links.includes(link)) links.push(link);
      if (!link.dead) socket.send(frame);
    });
  });
  await page.clock.install();
  const synced = page.waitForResponse(/conversations\?limit=/);
  await page.goto(`${porch.url}/inbox/${id}`);
  await synced;
  await expectShown(page, ["Before"]);
  await rows(page).filter({ hasNotText: "unread" }).waitFor();

  links[0].dead = true;
  await visitor.send("Missed");
  const asked = Promise.withResolvers();
  await page.route(/\/changes/, (route) => asked.resolve(route), { times: 1 });
  await page.clock.fastForward(21_000);
  await page.clock.fastForward(9000);
  const sync = await asked.promise;
  await visitor.send("Live");
  await rows(page).getByText("Live").waitFor();
  await sync.abort();
  await page.clock.fastForward(3000);

  await expectShown(page, ["Before", "Missed", "Live"]);
});

test("behind a proxy that drops WebSocket upgrades, chat goes on by polling and the cause is named", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  await using proxy = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const { pathname, search } = new URL(request.url);
      const headers = [...request.headers].filter(([name]) => name !== "upgrade" && name !== "connection");
      const body = request.body && (await request.bytes());
      return fetch(porch.url + pathname + search, { method: request.method, headers, body, decompress: false });
    },
  });
  await using page = await signedInPage(porch, operator);
  await page.clock.install();
  // Plain HTTP under a name, where browsers also withhold locks, notifications and `crypto.randomUUID`.
  const url = `http://porch.test:${proxy.port}`;
  const cookies = await page.context().cookies();
  await page.context().addCookies(cookies.map(({ name, value }) => ({ name, value, url })));
  await page.goto(`${url}/inbox/${id}`);

  await page.getByText(/proxy in front of it drops the Upgrade header/).waitFor();
  await write(page, "Can you hear me?");
  await log(page).getByText("Sent", { exact: true }).waitFor();
  await visitor.send("Loud and clear");
  await visitorWrites(porch, "Somebody new");
  await page.clock.fastForward(3000);
  await expectShown(page, ["Can you hear me?", "Loud and clear"]);
  await rows(page).getByText("Somebody new").waitFor();
});

test("under a sub-path the inbox works, and a sign-in that ends brings the form back at the same address", async () => {
  await using porch = await startPorch({ publicUrl: "https://example.com/support/" });
  const operator = await porch.staff();
  await using page = await openInbox(porch, operator, "/support/");
  const outside = [];
  page.on("request", (request) => request.url().startsWith(`${porch.url}/support/`) || outside.push(request.url()));
  const socket = await page.waitForEvent("websocket");
  expect(new URL(socket.url()).pathname).toStartWith("/support/");

  const visitor = await visitorWrites(porch, "Hello");
  await rows(page).click();
  await write(page, "Hello to you");
  await expectHistory(visitor, ["Hello", "Hello to you"]);
  await page.evaluate(() => fetch("api/v1/auth/sign-out", { method: "POST" }));

  await button(page, "Sign in").waitFor();
  expect(page.url()).toBe(`${porch.url}/support/inbox/${visitor.conversationId}`);
  expect(outside).toEqual([]);
});

test("a read that fails says why and mends by itself, and an erased conversation leaves the screen", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const visitor = await visitorWrites(porch, "Forget me");
  await using page = await signedInPage(porch, admin);
  await page.route("**/api/v1/conversations**", (route) =>
    route.fulfill({ status: 502, body: "<h1>Bad Gateway</h1>" }),
  );
  await page.clock.install();
  await page.goto(`${porch.url}/inbox/${visitor.conversationId}`);
  await page.getByRole("region", { name: "Queue" }).getByText("unexpected answer (HTTP 502)").waitFor();
  await expectAccessible(page);

  await page.unrouteAll();
  await page.clock.fastForward(3000);
  await rows(page).getByText("Forget me").waitFor();
  await expectShown(page, ["Forget me"]);

  await admin.ok("POST", "/visitors/erase", { applicationId: porch.app.appId, visitorId: visitor.id });
  await page.getByText("There is no such conversation").waitFor();
  await page.getByText("No open conversations").waitFor();
});

test("a view first opened while offline says so, and trying again does not leave the inbox until it can load", async () => {
  await using porch = await startPorch();
  await using page = await openInbox(porch, await porch.staff());
  await page.getByText("No open conversations").waitFor();
  await page.context().setOffline(true);

  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByText("The connection was lost").waitFor();
  await button(page, "Try again").click();
  await page.getByText("cannot be reached yet").waitFor();
  await page.context().setOffline(false);
  await button(page, "Try again").click();

  await page.getByRole("navigation", { name: "Settings" }).waitFor();
});
