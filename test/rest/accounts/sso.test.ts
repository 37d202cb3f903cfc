import { expect, test } from "bun:test";
import { SSO_REFUSALS } from "../../../src/protocol/sso";
import { porchFromSource } from "../../support/executable";
import {
  returnFromProvider,
  signInBySso,
  startIdentityProvider,
  startPorchWithSso,
  verified,
  visitProvider,
} from "../../support/identity-provider";
import { startPorch } from "../../support/porch";
import { freePort } from "../../support/proxies";
import { startReceiver } from "../../support/receiver";
import { isSignedIn } from "../../support/sign-in";

const REFUSED = { client: undefined, error: "The provider did not sign you in." };

const idOf = async (client) => (await client.ok("GET", "/me")).user.id;

test("a code works once, and only with the state and the verifier of the browser that asked for it", async () => {
  await using porch = await startPorchWithSso();
  porch.provider.accounts.ada = verified((await porch.staff()).email);
  const [visit, other] = [await visitProvider(porch, "ada"), await visitProvider(porch, "ada")];
  const changed = (name, value) => new URLSearchParams({ ...Object.fromEntries(visit.query), [name]: value });

  expect(await returnFromProvider(porch, { ...visit, query: changed("state", "wrong") })).toEqual(REFUSED);
  expect(await returnFromProvider(porch, { ...visit, query: changed("code", other.query.get("code")) })).toEqual(
    REFUSED,
  );
  expect(await returnFromProvider(porch, { query: visit.query })).toEqual({ error: SSO_REFUSALS.expired });

  expect(await isSignedIn((await returnFromProvider(porch, visit)).client)).toBe(true);
  expect(await returnFromProvider(porch, visit)).toEqual(REFUSED);
});

test("an account does not pass to whoever inherits its address, and a removed member is a stranger", async () => {
  await using porch = await startPorchWithSso();
  const [admin, ada] = [await porch.staff({ role: "admin" }), await porch.staff()];
  Object.assign(porch.provider.accounts, { ada: verified(ada.email), heir: verified(ada.email) });
  const signedIn = await signInBySso(porch, "ada");

  await expect(signInBySso(porch, "heir")).rejects.toThrow(SSO_REFUSALS.taken);

  await admin.ok("DELETE", `/users/${ada.id}`);
  expect(await isSignedIn(signedIn)).toBe(false);
  await expect(signInBySso(porch, "ada")).rejects.toThrow(SSO_REFUSALS.stranger);
});

test("an invite admits only a verified address, and only while it is open", async () => {
  await using porch = await startPorchWithSso();
  const admin = await porch.staff({ role: "admin" });
  const { accounts } = porch.provider;
  const invite = () => admin.ok("POST", "/invites", { email: "tom@shop.example" });
  await invite();

  accounts.tom = { email: "tom@shop.example" };
  await expect(signInBySso(porch, "tom")).rejects.toThrow(SSO_REFUSALS.unverified);
  accounts.tom = verified("tom@shop.example");
  porch.clock.advance({ days: 8 });
  await expect(signInBySso(porch, "tom")).rejects.toThrow(SSO_REFUSALS.stranger);

  await invite();
  const { user } = await (await signInBySso(porch, "tom")).ok("GET", "/me");
  expect(user).toMatchObject({ name: "tom@shop.example", role: "operator" });
  expect((await admin.ok("GET", "/audit")).entries[0]).toMatchObject({
    action: "sign_in",
    userId: user.id,
    detail: "sso",
  });
});

test.each([
  ["puts the address in the token", { conformIdTokenClaims: false, features: { userinfo: { enabled: false } } }],
  ["takes the client's secret only as Basic", { clientAuthMethods: ["client_secret_basic"] }],
])("a provider that %s works too", async (_, configuration) => {
  await using porch = await startPorchWithSso(configuration);
  const ada = await porch.staff();
  porch.provider.accounts.ada = verified(ada.email);

  expect(await idOf(await signInBySso(porch, "ada"))).toBe(ada.id);
});

test("after signing in, a browser is led only to Porch's own pages", async () => {
  await using porch = await startPorchWithSso();
  porch.provider.accounts.ada = verified((await porch.staff()).email);

  for (const next of ["https://elsewhere.example/", "@elsewhere.example", "//elsewhere.example", "/a\r\nb: c"]) {
    const { query, cookie } = await visitProvider(porch, "ada", { next });
    const callback = `${porch.url}/api/v1/auth/oidc/callback?${query}`;
    const { headers } = await fetch(callback, { redirect: "manual", headers: { cookie } });
    expect(headers.get("location")).toBe(`${porch.url}/inbox`);
  }
});

test("a provider that is down is named on the sign-in screen, and without one the routes are not there", async () => {
  using down = startReceiver();
  down.answer = () => new Response(null, { status: 503 });
  await using porch = await startPorch();
  const start = () => fetch(`${porch.url}/api/v1/auth/oidc/start`, { redirect: "manual" });
  expect((await start()).status).toBe(404);

  await porch.restart({ oidcIssuer: down.url, oidcClientId: "porch" });

  expect(new URL((await start()).headers.get("location")).searchParams.get("error")).toBe(SSO_REFUSALS.unreachable);
  expect(porch.logs).toContainEqual(expect.objectContaining({ event: "sso_failed" }));
});

test("an http issuer off loopback, or one without a client id, stops the start before any request", async () => {
  // Whatever Porch asked of another host would arrive here, and go no further.
  using proxy = startReceiver();
  const env = { HTTP_PROXY: new URL(proxy.url).origin };
  await using porch = porchFromSource();
  const serve = (...flags) =>
    porch.run(["serve", "--port", "0", "--oidc-issuer", "http://id.shop.test", ...flags], { env });

  expect(await serve("--oidc-client-id", "porch")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("--oidc-issuer must be an https address."),
  });
  expect(await serve()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("go together") });
  expect(proxy.requests).toEqual([]);
});

test("serve's flags set it up, and a provider on loopback is not asked through the machine's proxy", async () => {
  using proxy = startReceiver();
  const port = freePort();
  await using provider = await startIdentityProvider(`http://127.0.0.1:${port}`);
  await using porch = porchFromSource();
  const ada = await porch.createStaff();
  provider.accounts.ada = verified(ada.email);
  const { oidcIssuer, oidcClientId, oidcClientSecret } = provider.options;
  const env = { HTTP_PROXY: new URL(proxy.url).origin, PORCH_OIDC_CLIENT_SECRET: oidcClientSecret };

  await porch.serve(
    ["--host", "127.0.0.1", "--port", `${port}`, "--oidc-issuer", oidcIssuer, "--oidc-client-id", oidcClientId],
    { env },
  );

  expect(await idOf(await signInBySso(porch, "ada"))).toBe(ada.id);
  expect(proxy.requests).toEqual([]);
});

test("the log names the client secret when the provider refuses it", async () => {
  await using porch = await startPorchWithSso();
  porch.provider.accounts.ada = verified((await porch.staff()).email);
  await porch.restart({ oidcClientSecret: "wrong" });

  await expect(signInBySso(porch, "ada")).rejects.toThrow();

  expect(porch.logs.find(({ event }) => event === "sso_failed").fix).toContain("PORCH_OIDC_CLIENT_SECRET");
});
