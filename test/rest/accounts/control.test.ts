import { expect, test } from "bun:test";
import { AUDITED_ROUTES } from "../../../src/http/audit";
import { routes } from "../../../src/routes";
import { AI_KEY, startProvider } from "../../support/ai-provider";
import { staffWith } from "../../support/client";
import { startMailbox } from "../../support/mailbox";
import { startPorch } from "../../support/porch";

const tokenOf = async (porch, staff, fields) =>
  staffWith(porch, (await staff.ok("POST", "/me/tokens", { name: "Script", ...fields })).secret);

test("a token that may only read can change nothing, by any route", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const reader = await tokenOf(porch, admin, { readOnly: true });
  const takesTokens = ({ method, hooks }) =>
    !["GET", "ALL"].includes(method) && hooks.detail.security.some((each) => "token" in each);
  const writes = routes.flatMap((plugin) => plugin.routes).filter(takesTokens);

  expect(writes.length).toBeGreaterThan(100);
  for (const { method, path } of [
    ...writes,
    { method: "GET", path: `/api/v1/applications/${porch.app.appId}/identity-secret` },
  ]) {
    const response = await fetch(porch.url + path.replace(/:\w+/g, crypto.randomUUID()), {
      method,
      headers: { ...reader.headers, "content-type": "application/vnd.api+json" },
    });
    expect([method, path, response.status]).toEqual([method, path, 403]);
  }
  expect((await reader.request("GET", "/conversations")).status).toBe(200);
});

test("a token ends at its date, with its sockets, and cannot make one that lasts longer", async () => {
  await using porch = await startPorch();
  const expiresAt = new Date(Date.now() + 600_000).toISOString();
  const brief = await tokenOf(porch, await porch.staff(), { expiresAt });
  const socket = await brief.connect();

  expect((await brief.request("POST", "/me/tokens", { name: "Lasting" })).body.field).toBe("expiresAt");
  porch.clock.advance({ minutes: 11 });

  expect((await brief.request("GET", "/me")).status).toBe(401);
  expect((await socket.next("error")).code).toBe("UNAUTHORIZED");
});

test("the audit log has sign-ins, changes, exports and erasures, for admins alone, and no secret", async () => {
  await using porch = await startPorch();
  const [admin, operator] = [await porch.staff({ role: "admin" }), await porch.staff()];
  const { contact } = await admin.ok("POST", "/contacts", { name: "Ada" });
  for (const password of ["wrong", operator.password])
    await porch.anonymous.request("POST", "/auth/sign-in", { email: operator.email, password });
  expect((await operator.request("GET", "/audit")).status).toBe(403);
  await operator.request("PATCH", `/users/${operator.id}`, { role: "admin" });
  await admin.ok("PATCH", `/users/${operator.id}`, { role: "admin" });
  await admin.ok("PUT", "/ai/provider", { baseUrl: "http://127.0.0.1:1/v1", model: "m", apiKey: AI_KEY });
  await admin.ok("GET", `/contacts/${contact.id}/export`);
  await admin.ok("DELETE", `/contacts/${contact.id}`);

  const first = await admin.ok("GET", "/audit?limit=4");
  const rest = await admin.ok("GET", `/audit?cursor=${first.cursor}`);

  const entries = [...first.entries, ...rest.entries].reverse();
  expect(entries.map(({ action }) => action)).toEqual([
    "sign_in.failed",
    "sign_in",
    "role.changed",
    "provider.changed",
    "contact.exported",
    "contact.erased",
  ]);
  expect(entries[2]).toMatchObject({ userId: admin.id, targetId: operator.id, detail: "admin" });
  expect(JSON.stringify(entries)).not.toMatch(/sk-test|Ada/);
  const existing = routes
    .flatMap((plugin) => plugin.routes)
    .map(({ method, path }) => `${method} ${path.replace("/api/v1", "")}`);
  expect(existing).toEqual(expect.arrayContaining(Object.keys(AUDITED_ROUTES)));
});

test("email and the assistant are set up without a restart, by the first organization alone, and no secret comes back", async () => {
  await using smtp = await startMailbox({
    allowInsecureAuth: true,
    onAuth: ({ password }, _session, done) => done(password === "p@ss/wörd#%41" ? null : new Error("No"), { user: 1 }),
  });
  const provider = startProvider();
  using _stop = { [Symbol.dispose]: provider.stop };
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const tenant = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  const email = { host: "127.0.0.1", port: smtp.port, user: "help", from: "Shop <help@shop.example>" };
  const ai = { baseUrl: provider.url, model: "m" };

  for (const [path, settings, secret] of [
    ["/email", email, { password: "p@ss/wörd#%41" }],
    ["/ai/provider", ai, { apiKey: AI_KEY }],
  ]) {
    expect((await tenant.request("PUT", path, { ...settings, ...secret })).status).toBe(403);
    await admin.ok("PUT", path, { ...settings, ...secret });
    await admin.ok("PUT", path, settings);
    expect(JSON.stringify(await admin.ok("GET", path))).not.toMatch(/p@ss|p%40|sk-test/);
    await admin.ok("POST", `${path}/test`);
  }
  expect(provider.requests[0].headers.get("authorization")).toBe(`Bearer ${AI_KEY}`);
  await admin.ok("POST", "/invites", { email: "tom@shop.example" });
  await smtp.next("tom@shop.example");
  expect((await admin.request("PUT", "/email", { ...email, host: "localhost" })).body.field).toBe("password");
  expect((await admin.ok("PUT", "/ai/provider", { ...ai, baseUrl: "http://localhost:1/v1" })).hasApiKey).toBe(false);

  await porch.restart({ smtpUrl: "smtp://127.0.0.1:1", mailFrom: "flags@shop.example" });
  expect((await admin.ok("GET", "/email")).email).toMatchObject({
    from: "flags@shop.example",
    setByFlags: true,
    mayChange: false,
  });
  expect((await admin.request("PUT", "/email", email)).status).toBe(409);
});
