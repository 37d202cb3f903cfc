import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "../../support/client";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";
import { freePort } from "../../support/proxies";

const root = join(import.meta.dir, "../../..");
const expectHandler = (visitor, handler) =>
  eventually(async () => expect((await visitor.conversation()).handledBy).toBe(handler));

async function withBot(port) {
  const porch = await startPorch({ allowPrivateWebhooks: true });
  const admin = await porch.staff({ role: "admin" });
  const { bot } = await admin.ok("POST", "/bots", {
    name: "Robin",
    url: `http://127.0.0.1:${port}/`,
    applicationId: porch.app.appId,
  });
  const visitor = porch.visitor();
  return Object.assign(porch, {
    admin,
    bot,
    guest: visitor,
    asBot: new Client(porch, { authorization: `Bearer ${bot.token}` }),
  });
}

test("the manual's bot is under 40 lines, offers buttons, answers, and hands over", async () => {
  const port = freePort();
  await using porch = await withBot(port);
  const source = /```js\n(.*?)```/s.exec(readFileSync(join(root, "docs/bots.md"), "utf8"))[1];
  const env = { PORCH_URL: porch.url, BOT_TOKEN: porch.bot.token, BOT_SECRET: porch.bot.secret, PORT: `${port}` };
  await using _program = Bun.spawn([process.execPath, "-e", source], {
    cwd: root,
    env,
    stderr: "ignore",
    stdout: "ignore",
  });
  await eventually(() => fetch(`http://127.0.0.1:${port}`));
  const { guest } = porch;
  await guest.start();
  const socket = await guest.join();
  const says = async (text) => {
    await guest.send(text);
    await socket.next("message:new");
    return socket.next("message:new");
  };

  expect(source.split("\n").length).toBeLessThan(40);
  expect(await says("Hello")).toMatchObject({
    senderRole: "assistant",
    senderName: "Robin",
    quickReplies: ["Opening hours", "Something else"],
  });
  expect((await says("Opening hours")).content).toBe("We are open from 9 to 5.");
  await guest.send("Something else");
  await expectHandler(guest, "staff");
});

test("a bot's token opens its own conversations alone, without their notes, and only until the handover", async () => {
  using listener = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response() });
  await using porch = await withBot(listener.port);
  const { admin, guest } = porch;
  const { id } = await guest.start();
  const elsewhere = await porch.visitor(await porch.createApp({ name: "Blog" })).start();
  await admin.in(id).send({ content: "A note", private: true });
  const { label } = await admin.ok("POST", "/labels", { name: "Sales" });
  const bot = porch.asBot.in(id);

  expect(await bot.history()).toEqual([]);
  expect((await bot.ok("PUT", `${bot.path}/labels/${label.id}`)).conversation).not.toHaveProperty("contact");
  expect((await bot.request("GET", `/conversations/${elsewhere.id}/messages`)).status).toBe(404);
  for (const [method, path, body] of [
    ["GET", "/conversations"],
    ["GET", "/contacts"],
    ["POST", "/ws-token"],
    ["POST", `${bot.path}/messages`, { content: "x", private: true }],
  ]) {
    expect((await bot.request(method, path, body)).status).toBe(403);
  }
  await admin.in(id).send("I have it");
  expect((await bot.request("POST", `${bot.path}/messages`, { content: "Me too" })).status).toBe(404);
});

test("a bot that fails, stays silent or is deleted hands over", async () => {
  let status = 500;
  using listener = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response(null, { status }) });
  await using porch = await withBot(listener.port);
  const reasonAfter = async (happen) => {
    const visitor = porch.visitor();
    await visitor.start();
    await visitor.send("Hello");
    await happen();
    await expectHandler(visitor, "staff");
    return (await porch.admin.ok("GET", `${visitor.path}/events`)).events[0].detail;
  };

  expect(await reasonAfter(() => {})).toBe("failed");
  status = 200;
  expect(await reasonAfter(() => porch.clock.advance({ seconds: 61 }))).toBe("silent");
  expect(await reasonAfter(() => porch.admin.ok("DELETE", `/bots/${porch.bot.id}`))).toBe("failed");
});
