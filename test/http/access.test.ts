import { expect, test } from "bun:test";
import { Client } from "../support/client";
import { ORIGIN, startPorch } from "../support/porch";
import { watchedConversation } from "../support/refusals";

const allowedOrigin = (response) => response.headers.get("access-control-allow-origin");

test("a wrong or missing key or application is 401", async () => {
  await using porch = await startPorch();
  const { visitor, refuses } = await watchedConversation(porch);
  const other = await porch.createApp();
  const cases = [
    { authorization: null },
    { authorization: "Bearer dk_live_your_api_key" },
    { authorization: `Basic ${porch.app.apiKey}` },
    { authorization: `Bearer ${other.apiKey}` },
    { authorization: "Bearer porch_unknown" },
    { "x-app-id": null },
    { "x-app-id": "your-app-id" },
    { "x-app-id": other.appId },
  ];
  for (const headers of cases)
    await refuses(() => visitor.request("POST", "/conversations", "{broken", headers), 401, "unauthorized");
  await refuses(() => porch.anonymous.request("GET", "/conversations"), 401, "unauthorized");
});

test("a visitor id is a UUID v4 in either letter case, and never a staff id", async () => {
  await using porch = await startPorch();
  const { visitor, operator, refuses } = await watchedConversation(porch);
  const as = (id) => () => visitor.request("GET", "/conversations", undefined, { "x-visitor-id": id });

  await refuses(as(null), 400, "bad_request", "X-Visitor-Id is required");
  for (const id of ["me", Bun.randomUUIDv7(), `${visitor.id}0`])
    await refuses(as(id), 400, "bad_request", "must be a UUID v4");
  await refuses(as(operator.id), 403, "forbidden");
  expect((await as(visitor.id.toUpperCase())()).body.total).toBe(1);
});

test("keys have the documented form and, like tokens, are stored only as hashes", async () => {
  await using porch = await startPorch();
  const { token, password } = await porch.staff();
  expect(porch.app.apiKey).toMatch(/^dk_live_[A-Za-z0-9]{32}$/);
  const database = porch.core.db.$client.serialize();
  expect(database.includes(porch.app.appId)).toBe(true);
  for (const secret of [porch.app.apiKey, token, password]) expect(database.includes(secret)).toBe(false);
});

test("only listed origins, or none at all, are allowed; a test key adds localhost", async () => {
  await using porch = await startPorch();
  const origins = ["HTTPS://Shop.Example/", "https://*.shop.example", "https://bücher.example:8443"];
  const [live, testing] = [await porch.createApp({ origins }), await porch.createApp({ origins, keyMode: "test" })];
  const from = (origin, app = live) => porch.visitor(app).request("GET", "/conversations", undefined, { origin });

  for (const origin of [
    ORIGIN,
    "https://eu.shop.example",
    "https://a.b.shop.example",
    "https://xn--bcher-kva.example:8443",
    null,
  ]) {
    const response = await from(origin);
    expect([response.status, allowedOrigin(response)]).toEqual([200, origin]);
  }
  const refused = [
    "http://shop.example",
    "https://shop.example:444",
    "https://myshop.example",
    "https://shop.example.evil.example",
  ];
  for (const origin of [...refused, "https://evil.example/.shop.example", "null", "http://localhost:5173"]) {
    const response = await from(origin);
    expect([response.status, response.body.error, allowedOrigin(response)]).toEqual([403, "origin_not_allowed", null]);
  }
  expect((await from("http://localhost:5173", testing)).status).toBe(200);
  expect((await from("http://localhost.evil.example", testing)).status).toBe(403);
});

test("an ordinary answer carries no CORS header but the allowed origin", async () => {
  await using porch = await startPorch();
  const { headers } = await porch.visitor().request("GET", "/conversations");

  expect([...headers].filter(([name]) => /^(access-control|vary)/.test(name))).toEqual([
    ["access-control-allow-origin", ORIGIN],
    ["vary", "Origin"],
  ]);
});

test("preflights pass for allowed origins, and errors carry CORS headers too", async () => {
  await using porch = await startPorch();
  const preflight = (origin) =>
    fetch(`${porch.url}/api/v1/conversations`, {
      method: "OPTIONS",
      headers: { origin, "access-control-request-method": "PATCH" },
    });

  const allowed = await preflight(ORIGIN);
  expect([allowed.status, allowedOrigin(allowed)]).toEqual([204, ORIGIN]);
  expect(allowed.headers.get("access-control-allow-methods")).toContain("PATCH");
  expect(allowed.headers.get("access-control-allow-headers")).toContain("X-Visitor-Id");
  expect(allowed.headers.get("access-control-max-age")).toBe("7200");
  expect(allowed.headers.has("access-control-allow-credentials")).toBe(false);
  expect(allowedOrigin(await preflight("https://evil.example"))).toBeNull();

  const visitor = porch.visitor();
  const errors = [
    await visitor.request("POST", "/conversations", "{"),
    await visitor.request("GET", "/nothing"),
    await visitor.request("GET", "/conversations", undefined, { authorization: "Bearer wrong" }),
  ];
  expect(errors.map((each) => [each.status, allowedOrigin(each)])).toEqual(
    [400, 404, 401].map((status) => [status, ORIGIN]),
  );
});

async function signIn(porch, { email, password }) {
  const response = await porch.anonymous.request("POST", "/auth/sign-in", { email: email.toUpperCase(), password });
  const setCookie = response.headers.get("set-cookie") ?? "";
  return { response, setCookie, browser: new Client(porch, { cookie: setCookie.split(";")[0] }) };
}

test("signing in sets a guarded cookie, and signing out ends it and its sockets", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const { setCookie, browser } = await signIn(porch, staff);
  expect(setCookie).toMatch(/HttpOnly.*SameSite=Lax|SameSite=Lax.*HttpOnly/);
  expect((await browser.ok("GET", "/me")).user).toMatchObject({ id: staff.id, role: "operator" });
  const token = await browser.socketToken();
  const [socket, unrelated] = [await browser.connect(token), await staff.connect()];

  await browser.ok("POST", "/auth/sign-out");

  expect((await browser.request("GET", "/me")).status).toBe(401);
  for (const cut of [socket, await browser.connect(token)]) {
    expect(await cut.next("error")).toMatchObject({ code: "UNAUTHORIZED" });
    expect((await cut.closed).code).toBe(1008);
  }
  expect(await unrelated.drain()).toEqual([]);
});

test("a wrong password and an unknown email get the same answer", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const wrong = await signIn(porch, { ...staff, password: "not the password" });
  const unknown = await signIn(porch, { ...staff, email: "nobody@shop.example" });
  expect([wrong.response.status, wrong.setCookie]).toEqual([401, ""]);
  expect(unknown.response.body).toEqual(wrong.response.body);
});

test("a sign-in lasts while it is used, and ends after 30 idle days", async () => {
  await using porch = await startPorch();
  const { browser } = await signIn(porch, await porch.staff());
  const statusAfter = async (days) => {
    // A use is written down behind its answer.
    porch.core.writer.flush();
    porch.clock.advance({ days });
    return (await browser.request("GET", "/me")).status;
  };
  expect([await statusAfter(29), await statusAfter(29), await statusAfter(31)]).toEqual([200, 200, 401]);
});

test("a cookie changes nothing from another site, and never stands in for a visitor's key", async () => {
  await using porch = await startPorch();
  const { operator, refuses } = await watchedConversation(porch);
  const { browser } = await signIn(porch, operator);
  const send = (headers) => () => browser.request("POST", `${operator.path}/messages`, { content: "Hi" }, headers);

  for (const headers of [
    { origin: ORIGIN },
    { origin: "null" },
    { "sec-fetch-site": "same-site" },
    { "sec-fetch-site": "cross-site" },
  ]) {
    await refuses(send(headers), 403, "forbidden");
  }
  await refuses(send({ "x-app-id": porch.app.appId }), 401, "unauthorized");
  expect((await send({ origin: porch.url })()).status).toBe(201);
});
