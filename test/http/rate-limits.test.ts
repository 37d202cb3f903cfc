import { expect, test } from "bun:test";
import { RateLimiter } from "../../src/core/rate-limits/limiter";
import { startPorch } from "../support/porch";
import { withoutTrace } from "../support/refusals";

/** Rate limits on, and time that moves only when the test says so. */
async function startLimited(options = {}) {
  const clock = { time: Date.now(), now: () => clock.time };
  return { clock, porch: await startPorch({ rateLimits: true, clock, ...options }) };
}

async function countUntilRefused(attempt, atMost = 1000) {
  for (let allowed = 0; allowed < atMost; allowed++) {
    if ((await attempt(allowed)).status === 429) return allowed;
  }
  return atMost;
}

test("REST and socket share one limit, which says when to come back and troubles nobody else", async () => {
  const { clock, ...started } = await startLimited();
  await using porch = started.porch;
  const { id, visitor, operator } = await porch.pendingConversation();
  const [socket, inbox] = [await visitor.connect(), await operator.connect()];
  const send = () => visitor.request("POST", `${visitor.path}/messages`, { content: "Hi" });
  expect(await countUntilRefused(send)).toBe(40);

  const refused = await withoutTrace(porch, [inbox], send);
  const error = await withoutTrace(porch, [inbox], () => {
    socket.send("message:send", { conversationId: id, content: "Hi", clientMessageId: "c-1" });
    return socket.next("error");
  });

  expect(refused.body).toMatchObject({ error: "rate_limit_exceeded", retryAfter: 1 });
  expect(refused.headers.get("retry-after")).toBe("1");
  expect(refused.headers.get("access-control-expose-headers")).toContain("Retry-After");
  expect(error).toMatchObject({ code: "RATE_LIMITED", retryAfter: 1, clientMessageId: "c-1" });
  await (await porch.pendingConversation()).visitor.send("Someone else");
  clock.time += 1000;
  expect((await send()).status).toBe(201);
});

test("a typist who sends a message a second is never limited", async () => {
  const { clock, ...started } = await startLimited();
  await using porch = started.porch;
  const { visitor } = await porch.pendingConversation();
  const send = () => {
    clock.time += 1000;
    return visitor.request("POST", `${visitor.path}/messages`, { content: "Hi" });
  };
  expect(await countUntilRefused(send, 100)).toBe(100);
});

test.each([
  [true, 200],
  [false, 429],
])("a crowd of fresh visitor ids is stopped by address (trustProxy: %p)", async (trustProxy, neighbourStatus) => {
  await using porch = (await startLimited({ trustProxy })).porch;
  const from = (address, visitor = porch.visitor()) =>
    visitor.request("GET", "/conversations", undefined, { "x-forwarded-for": address });
  const regular = porch.visitor();
  await from("2001:db8::1", regular);

  // One customer's IPv6 network, behind entries of their own making.
  const crowd = await Promise.all(Array.from({ length: 520 }, (_, n) => from(`198.51.100.${n % 250}, 2001:db8::${n}`)));

  expect(crowd.filter(({ status }) => status === 200)).toHaveLength(499);
  expect(porch.core.db.$client.query("select * from visitors").all()).toHaveLength(500);
  expect((await from("2001:db8::1", regular)).status).toBe(200);
  expect((await from("203.0.113.9")).status).toBe(neighbourStatus);
});

test("guesses at a password are throttled without locking its owner out", async () => {
  await using porch = (await startLimited({ trustProxy: true })).porch;
  const { email, password } = await porch.staff();
  const signIn = (password, address) =>
    porch.anonymous.request("POST", "/auth/sign-in", { email, password }, { "x-forwarded-for": address });

  expect(await countUntilRefused((n) => signIn(`guess number ${n}`, "198.51.100.1"))).toBe(10);
  expect((await signIn(password, "198.51.100.1")).status).toBe(429);
  expect((await signIn(password, "203.0.113.9")).status).toBe(200);
});

test("counters forget idle keys to stay bounded, but not one that keeps trying", () => {
  const limiter = new RateLimiter({ now: () => 0 }, true);
  const once = { of: "tries", burst: 1, perMinute: 1 };
  limiter.spend(once, "idle");
  limiter.spend(once, "insistent");
  for (let n = 0; n < 50_000; n++) {
    limiter.spend(once, String(n));
    if (n % 5000 === 0) expect(() => limiter.spend(once, "insistent")).toThrow("Too many tries");
  }
  expect(() => limiter.spend(once, "idle")).not.toThrow();
});

test("frames that are not even JSON count against the limit", async () => {
  await using porch = (await startLimited()).porch;
  const socket = await porch.visitor().connect();
  for (let n = 0; n < 200; n++) socket.ws.send("{");
  const codes = [];
  while (codes.length < 200) codes.push((await socket.next("error")).code);
  expect([codes[0], codes[199]]).toEqual(["PARSE_ERROR", "RATE_LIMITED"]);
});
