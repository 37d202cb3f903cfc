import { expect, test } from "bun:test";
import { connect } from "node:net";
import { eventually } from "../support/eventually";
import { startPorch } from "../support/porch";

const text = (value) => ({ type: "text", text: value });
const heavy = (n) => {
  const link = (url) => ({ type: "link", url, children: [text(`link ${n}`)] });
  const links = Array.from({ length: 5 }, () => link(`https://example.com/${"a".repeat(8000)}`));
  const root = { type: "root", children: [{ type: "paragraph", children: links }] };
  return { contentFormat: "lexical", content: JSON.stringify({ root }) };
};

async function sendUntilRefused(visitor) {
  for (let n = 0; ; n++) {
    const { status, body } = await visitor.request("POST", `${visitor.path}/messages`, heavy(n));
    if (status !== 201) return { sent: n, status, body };
  }
}

test("a visitor, and then their address, can store only so many bytes, and staff are not counted", async () => {
  await using porch = await startPorch({ rateLimits: true });
  const { visitor, operator } = await porch.activeConversation();
  const { sent, status } = await sendUntilRefused(visitor);
  expect(status).toBe(429);
  expect(sent).toBeWithin(17, 21);
  for (let n = 0; n < 20; n++) await operator.send(heavy(n));

  let refusal = {};
  for (let n = 0; n < 10; n++) {
    const next = porch.visitor();
    await next.start();
    refusal = await sendUntilRefused(next);
  }
  expect(refusal).toMatchObject({ sent: 0, body: { message: expect.stringContaining("from this address") } });
  porch.clock.advance({ minutes: 1 });
  await visitor.send("Are you there?");
});

test("a visitor who asks for large pages again and again gets small ones, which still hold everything", async () => {
  await using porch = await startPorch({ rateLimits: true });
  const { visitor, operator } = await porch.activeConversation();
  for (let n = 0; n < 15; n++) await operator.send(heavy(n));
  const page = (who, query = "") => who.ok("GET", `${who.path}/messages?limit=100${query}`);
  const lengths = [];
  for (let n = 0; n < 7; n++) lengths.push((await page(visitor)).messages.length);
  expect(lengths).toEqual([15, 15, 15, 15, 15, 1, 1]);
  expect((await page(operator)).messages).toHaveLength(15);

  const first = await page(visitor);
  expect(first.cutShort).toBe(true);
  expect((await page(visitor, `&after=${first.messages[0].id}`)).messages[0].contentText).toStartWith("link 1");
  const socket = await visitor.join({ lastMessageId: first.messages[0].id });
  expect(socket.events.flatMap(({ payload }) => payload?.messages ?? [])).toHaveLength(14);
});

test("large bodies that are never finished take bounded memory, and hold up neither chat nor staff", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const headers = Object.entries({ ...visitor.headers, host: "porch", "content-length": 256 * 1024 });
  const head = `POST /api/v1${visitor.path}/messages HTTP/1.1\r\n${headers.map((pair) => `${pair.join(": ")}\r\n`).join("")}\r\n{`;
  const stalled = Array.from({ length: 64 }, () => connect(porch.port, "127.0.0.1"));
  for (const socket of stalled) socket.write(head);
  const statusOfLarge = async () => (await visitor.request("POST", `${visitor.path}/messages`, heavy(0))).status;

  await eventually(async () => expect(await statusOfLarge()).toBe(429));
  await visitor.send("A small one");
  await operator.send(heavy(1));
  for (const socket of stalled) socket.destroy();
  await eventually(async () => expect(await statusOfLarge()).toBe(201));
});
