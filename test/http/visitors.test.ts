import { expect, test } from "bun:test";
import { ORIGIN, startPorch } from "../support/porch";

const SECRET = "only-this-browser-knows-me";
const storedVisitors = (porch) => porch.core.db.$client.query("select * from visitors").all();

function visitorWith(porch, secret, id = undefined) {
  const visitor = porch.visitor(porch.app, id);
  visitor.headers["x-visitor-secret"] = secret;
  return visitor;
}

test("a visitor made with a secret needs it on every route that takes a visitor id, also after a restart", async () => {
  await using porch = await startPorch();
  const visitor = visitorWith(porch, SECRET);
  await visitor.start();
  await porch.restart();
  const { paths } = await (await fetch(`${porch.url}/api/openapi.json`)).json();
  const routes = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations)
      .filter(([, { security = [] }]) => security.some((schemes) => "visitorId" in schemes))
      .map(([method]) => [method.toUpperCase(), path.replace("/api/v1", "").replace(/{\w+}/g, visitor.conversationId)]),
  );
  expect(routes.length).toBeGreaterThan(30);

  for (const [method, path] of routes) {
    for (const secret of [null, "", `${SECRET}!`]) {
      const { status, body } = await visitor.request(method, path, undefined, { "x-visitor-secret": secret });
      expect([method, path, status, body.field]).toEqual([method, path, 401, "X-Visitor-Secret"]);
    }
  }
  const socket = await visitor.join();
  await visitor.send("It is me");
  expect(await socket.next("message:new")).toMatchObject({ content: "It is me" });
  expect(porch.core.db.$client.serialize().includes(SECRET)).toBe(false);
});

test("staff are not shown even the hash of a secret", async () => {
  await using porch = await startPorch();
  await visitorWith(porch, SECRET).ok("POST", "/widget/identify", { email: "ada@example.com" });
  const found = await (await porch.staff({ role: "admin" })).ok("POST", "/visitors/find", { query: "ada@example.com" });
  expect(found.visitors).toHaveLength(1);
  expect(JSON.stringify(found)).not.toContain(storedVisitors(porch)[0].secret_hash);
});

test("SDK compatibility does not open the history of a visitor with a secret", async () => {
  await using porch = await startPorch();
  porch.app = await porch.createApp({ sdkCompat: true });
  const readUnnamed = async (visitor) => {
    await visitor.start();
    const headers = { "x-visitor-id": null, "x-visitor-secret": null };
    return (await visitor.request("GET", `/widget${visitor.path}/messages`, undefined, headers)).status;
  };
  expect([await readUnnamed(porch.visitor()), await readUnnamed(visitorWith(porch, SECRET))]).toEqual([200, 401]);
});

test("nobody can attach a secret to a visitor who was made without one", async () => {
  await using porch = await startPorch();
  const visitor = porch.visitor();
  await visitor.start();
  await visitorWith(porch, SECRET, visitor.id).start();
  expect((await visitor.ok("GET", "/conversations")).total).toBe(2);
});

test("of two first requests with different secrets, one makes the visitor and the other is refused", async () => {
  await using porch = await startPorch();
  const id = crypto.randomUUID();
  const start = (secret) => visitorWith(porch, secret, id).request("POST", "/conversations", {});
  const answers = await Promise.all([start("one"), start("another")]);
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 401]);
});

test("a page on an allowed origin may send the secret", async () => {
  await using porch = await startPorch();
  const headers = { origin: ORIGIN, "access-control-request-method": "POST" };
  const preflight = await fetch(`${porch.url}/api/v1/widget/conversations`, { method: "OPTIONS", headers });
  expect(preflight.headers.get("access-control-allow-headers")).toContain("X-Visitor-Secret");
});

test("a refused request from a new id stores no visitor", async () => {
  await using porch = await startPorch();
  const unknown = `/conversations/${crypto.randomUUID()}`;
  const refusals = [
    [400, "POST", "/conversations", "{"],
    [400, "POST", "/conversations", { subject: 1 }],
    [400, "GET", "/conversations?limit=0"],
    [400, "GET", "/conversations", undefined, { "x-visitor-secret": "s".repeat(256) }],
    [403, "POST", "/widget/identify", { externalId: "u1", hmac: "00" }],
    [404, "GET", unknown],
    [404, "POST", `/widget${unknown}/messages`, { content: "Hi" }],
    [413, "POST", "/conversations", { subject: "x".repeat(300_000) }],
  ];
  for (const [status, ...request] of refusals) expect((await porch.visitor().request(...request)).status).toBe(status);
  expect(storedVisitors(porch)).toEqual([]);

  await porch.visitor().ok("POST", "/widget/identify", { name: "Ada" });
  expect(storedVisitors(porch)).toMatchObject([{ name: "Ada" }]);
});

test("nor does a request that is past a rate limit", async () => {
  await using porch = await startPorch({ rateLimits: true, clock: { now: () => 1_800_000_000_000 } });
  const start = () => porch.visitor().request("POST", "/conversations", {});
  const answers = await Promise.all(Array.from({ length: 310 }, start));
  expect(answers.filter(({ status }) => status === 429)).toHaveLength(10);
  expect(storedVisitors(porch)).toHaveLength(300);
});
