import { expect, test } from "bun:test";
import { ORIGIN, startPorch } from "../../support/porch";
import { openSocket } from "../../support/sign-in";

const statusOf = async (visitor) => (await visitor.request("GET", "/conversations")).status;

test("an admin adds an application whose key works at once, and all its staff can list it", async () => {
  await using porch = await startPorch({ empty: true });
  const admin = await porch.staff({ role: "admin" });
  const outsider = await porch.staff({ organizationId: await porch.createOrganization() });

  const origins = ["HTTPS://Shop.Example/", ORIGIN, "https://*.shop.example"];
  const { application, apiKey } = await admin.ok("POST", "/applications", { name: " 店 🛒 ", origins });

  expect(application).toEqual({
    id: expect.any(String),
    name: "店 🛒",
    origins: [ORIGIN, "https://*.shop.example"],
    sdkCompat: false,
    sharedHistory: false,
    logoId: null,
    createdAt: expect.any(String),
  });
  expect(await statusOf(porch.visitor({ appId: application.id, apiKey, origin: ORIGIN }))).toBe(200);
  expect(await (await porch.staff()).ok("GET", "/applications")).toEqual({ applications: [application] });
  expect(await outsider.ok("GET", "/applications")).toEqual({ applications: [] });
});

test("a change of origins holds from the next request, and leaves the other fields alone", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const path = `/applications/${porch.app.appId}`;
  await admin.ok("PATCH", path, { sdkCompat: true });

  const refused = await admin.request("PATCH", path, { name: "Other", origins: ["https://shop.example/cart"] });
  await admin.ok("PATCH", path, { origins: ["https://new.example"] });

  expect(refused.body).toMatchObject({ field: "origins", message: expect.stringContaining("shop.example/cart") });
  expect((await admin.ok("PATCH", path, {})).application).toMatchObject({ name: "Shop", sdkCompat: true });
  expect(await statusOf(porch.visitor())).toBe(403);
  expect(await statusOf(porch.visitor({ ...porch.app, origin: "https://new.example" }))).toBe(200);
});

test("a key is shown once, and revoking it cuts its sockets and no others", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const path = `/applications/${porch.app.appId}/keys`;
  const { key, secret } = await admin.ok("POST", path, { mode: "test" });
  const developer = porch.visitor({ ...porch.app, apiKey: secret, origin: "http://localhost:5173" });
  const [cut, kept] = [await openSocket(developer), await openSocket(porch.visitor())];
  expect(secret).toMatch(/^dk_test_[A-Za-z0-9]{32}$/);
  expect((await admin.ok("GET", path)).keys[1]).toEqual({
    id: key.id,
    mode: "test",
    hint: secret.slice(-4),
    createdAt: key.createdAt,
  });

  await admin.ok("DELETE", `${path}/${key.id}`);

  expect((await cut.closed).code).toBe(1008);
  expect(await kept.drain()).toEqual([]);
  expect(await statusOf(developer)).toBe(401);
  expect((await admin.request("DELETE", `${path}/${key.id}`)).status).toBe(404);
});

test("replacing the identity secret changes which signatures are accepted", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const path = `/applications/${porch.app.appId}/identity-secret`;
  const identify = async ({ identitySecret }) => {
    const hmac = new Bun.CryptoHasher("sha256", identitySecret).update("customer-7").digest("hex");
    const body = { externalId: "customer-7", hmac };
    return (await porch.visitor().request("POST", "/widget/identify", body, { authorization: null })).status < 300;
  };
  const old = await admin.ok("GET", path);
  expect(await identify(old)).toBe(true);

  const fresh = await admin.ok("POST", path);

  expect(await admin.ok("GET", path)).toEqual(fresh);
  expect([await identify(old), await identify(fresh)]).toEqual([false, true]);
});

test("deleting an application cuts its visitors off, and closes and keeps its conversations", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const { visitor, operator } = await porch.activeConversation();
  await visitor.send("Where is my order?");
  await Promise.all(Array.from({ length: 120 }, () => porch.visitor().start()));
  const elsewhere = await porch.visitor(await porch.createApp({ name: "Blog" })).start();
  const socket = await visitor.join();

  await admin.ok("DELETE", `/applications/${porch.app.appId}`);

  expect(await socket.next("error")).toMatchObject({ code: "APP_NOT_FOUND" });
  expect((await socket.closed).code).toBe(1008);
  await porch.restart();
  expect(await statusOf(visitor)).toBe(401);
  expect((await admin.ok("GET", "/applications")).applications).toMatchObject([{ name: "Blog" }]);
  expect(await operator.conversation()).toMatchObject({ status: "closed" });
  expect(await operator.history()).toMatchObject([{ content: "Where is my order?" }]);
  expect((await admin.ok("GET", "/conversations?status=pending")).conversations).toMatchObject([{ id: elsewhere.id }]);
});

test("operators are refused every admin route, and another organization's admin finds nothing", async () => {
  await using porch = await startPorch();
  const [admin, operator] = [await porch.staff({ role: "admin" }), await porch.staff()];
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  const theirs = await outsider.ok("POST", "/applications", { name: "Theirs" });
  const app = `/applications/${porch.app.appId}`;
  const [key] = (await admin.ok("GET", `${app}/keys`)).keys;
  const { invite } = await admin.ok("POST", "/invites", { email: "new@shop.example" });
  const reads = ["/applications", `${app}/keys`, `${app}/identity-secret`, "/users", "/invites"];
  const state = () => Promise.all(reads.map((path) => admin.ok("GET", path)));
  const before = await state();

  const onOurs = [
    ["PATCH", app, { name: "Taken" }],
    ["DELETE", app],
    ["GET", `${app}/keys`],
    ["POST", `${app}/keys`, {}],
    ["DELETE", `${app}/keys/${key.id}`],
    ["DELETE", `/applications/${theirs.application.id}/keys/${key.id}`],
    ["GET", `${app}/identity-secret`],
    ["POST", `${app}/identity-secret`],
    ["PATCH", `/users/${operator.id}`, { role: "admin" }],
    ["DELETE", `/users/${operator.id}`],
    ["DELETE", `/invites/${invite.id}`],
  ];
  const others = [
    ["POST", "/applications", { name: "Mine" }],
    ["GET", "/invites"],
    ["POST", "/invites", { email: "me@shop.example" }],
  ];
  for (const call of [...onOurs, ...others])
    expect([call, (await operator.request(...call)).status]).toEqual([call, 403]);
  for (const call of onOurs) expect([call, (await outsider.request(...call)).status]).toEqual([call, 404]);

  expect(await outsider.ok("GET", "/invites")).toEqual({ invites: [] });
  expect(await state()).toEqual(before);
});
