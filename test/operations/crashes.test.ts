import { expect, test } from "bun:test";
import { Client, visitorOf } from "../support/client";
import { installPorch } from "../support/executable";
import { addMailbox, rawMail } from "../support/mail";
import { startMailbox } from "../support/mailbox";
import { progressOf, startTalkers } from "./load";

const ROUNDS = Number(process.env.PORCH_TEST_KILL_ROUNDS ?? 3);
const GONE = /ECONNRESET|ConnectionRefused|ECONNREFUSED|EPIPE/;
const NO_LIMITS = ["--rate-limits", "off"];

/** Sends, edits and deletes over REST until the server dies, and notes what was acknowledged. */
async function replyUntilDeath(operator, expected) {
  try {
    for (;;) {
      const message = await operator.send("Draft");
      expected.set(message.id, ["Draft", "Final"]);
      await operator.edit(message, "Final");
      expected.set(message.id, ["Final"]);
      const mistake = await operator.send("Mistake");
      await operator.delete(mistake);
      expected.set(mistake.id, [undefined]);
    }
  } catch (error) {
    expect(error.code).toMatch(GONE);
  }
}

/** Delivers mails until the server dies. Like a mail server, it begins with the one that got no answer. */
async function mailUntilDeath(mailbox, taken) {
  try {
    for (; ; await Bun.sleep(50)) {
      const n = taken.length;
      const mail = rawMail({ from: `c${n}@customer.example`, messageId: `<${n}@customer.example>`, text: `Mail ${n}` });
      const { status, body } = await mailbox.post(mail);
      expect(status).toBeLessThan(300);
      taken.push(body.conversationId);
    }
  } catch (error) {
    expect(error.code ?? error).toMatch(GONE);
  }
}

test(
  "after kill -9 at random moments under load, with mail and rules, every message is there once and in order, and clients equal a fresh read",
  async () => {
    await using porch = await installPorch();
    const app = await porch.createApp();
    const staff = await porch.createStaff({ role: "admin" });
    await using smtp = await startMailbox();
    let server = await porch.serve(NO_LIMITS);
    const mailbox = await addMailbox(porch, staff, app.appId, { smtp: { host: "127.0.0.1", port: smtp.port } });
    const rule = (type, conditions, action) =>
      staff.ok("POST", "/rules", { name: type, trigger: { type }, conditions, actions: [action] });
    await rule("started", [{ type: "channel", channel: "email" }], { type: "reply", text: "We have it" });
    await rule("written", [{ type: "words", words: ["message"] }], { type: "priority", priority: "high" });
    const taken = [];
    const talkers = await startTalkers(4, () => visitorOf(porch, app));
    const operator = staff.in(talkers[0].visitor.conversationId);
    const replies = new Map();

    for (let round = 0; round < ROUNDS; round++) {
      const replying = replyUntilDeath(operator, replies);
      const mailing = mailUntilDeath(mailbox, taken);
      await progressOf(talkers);
      await Bun.sleep(Bun.hash.crc32(`round ${round}`) % 200);
      await server.stop("SIGKILL");
      await Promise.all([replying, mailing, ...talkers.map((talker) => talker.dropped())]);
      server = await porch.serve(NO_LIMITS);
      await Promise.all(talkers.map((talker) => talker.connect()));
    }

    await Promise.all(talkers.map((talker) => talker.finish()));
    for (const talker of talkers) await talker.expectNothingLost();
    const stored = new Map((await operator.history()).map(({ id, content }) => [id, content]));
    expect(replies.size).toBeGreaterThan(0);
    for (const [id, allowed] of replies) expect(allowed).toContain(stored.get(id));
    expect((await operator.conversation()).priority).toBe("high");
    for (const [n, id] of taken.entries()) {
      expect((await staff.in(id).history()).map(({ content }) => content)).toEqual([`Mail ${n}`, "We have it"]);
    }
    const unanswered = await staff.ok("GET", `/conversations?channel=email&limit=2&offset=${taken.length}`);
    expect(unanswered.conversations.length).toBeLessThan(2);
    const acked = talkers.reduce((sum, talker) => sum + talker.acked.length, replies.size);
    console.log(`${ROUNDS} kills: ${acked} messages and ${taken.length} mails, none lost and none repeated`);
  },
  60_000 + ROUNDS * 10_000,
);

test("SIGTERM under load closes sockets with 1012, loses nothing, and keeps tokens and sign-ins", async () => {
  await using porch = await installPorch();
  const app = await porch.createApp();
  const staff = await porch.createStaff();
  const server = await porch.serve(NO_LIMITS);
  const attempt = { email: staff.email, password: "correct horse battery" };
  const { headers } = await new Client(porch, {}).request("POST", "/auth/sign-in", attempt);
  const signedIn = new Client(porch, { cookie: headers.get("set-cookie").split(";")[0] });
  const socketToken = await signedIn.socketToken();
  const talkers = await startTalkers(3, () => visitorOf(porch, app));
  // A request that never finishes must not keep the server from stopping.
  const { hostname, port } = new URL(porch.url);
  using stalled = await Bun.connect({ hostname, port: Number(port), socket: { data() {} } });
  stalled.write("POST /api/v1/auth/sign-in HTTP/1.1\r\nHost: porch\r\nContent-Length: 100\r\n\r\n{");
  await progressOf(talkers);

  expect(await server.stop("SIGTERM")).toBe(0);

  for (const talker of talkers) expect(await talker.dropped()).toEqual([1012, 1012]);
  expect(server.output).not.toContain('"level":"error"');
  await porch.serve(NO_LIMITS);
  for (const talker of talkers) {
    await talker.connect();
    await talker.finish();
    await talker.expectNothingLost();
  }
  expect((await signedIn.ok("GET", "/me")).user.id).toBe(staff.id);
  expect((await staff.ok("GET", "/me")).user.id).toBe(staff.id);
  expect(await (await signedIn.connect(socketToken)).drain()).toEqual([]);
});
