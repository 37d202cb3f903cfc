import { expect, test } from "bun:test";
import { setupLink } from "../../../src/core/staff/setup";
import { Client } from "../../support/client";
import { eventually } from "../../support/eventually";
import { porchFromSource } from "../../support/executable";
import { PASSWORD, startPorch } from "../../support/porch";
import { isSignedIn, secretOf, withCookie } from "../../support/sign-in";

const ada = { name: "Ada", email: "Ada@Shop.example", password: PASSWORD };
const claim = (server, secret, more = {}) =>
  new Client(server, {}).request("POST", "/auth/setup", { ...ada, secret, ...more });

test("the setup link outlives a restart, makes one admin and signs them in", async () => {
  await using porch = await startPorch({ empty: true, publicUrl: "https://example.com/support/" });
  const link = await setupLink(porch.core, porch.server.site.url);
  expect(link).toMatch(/^https:\/\/example\.com\/support\/setup#\w{64}$/);
  await porch.restart();

  const claims = await Promise.all(
    ["a", "b"].map((each) => claim(porch, secretOf(link), { email: `${each}@shop.example` })),
  );

  expect(claims.map(({ status }) => status).sort()).toEqual([201, 409]);
  const admin = withCookie(
    porch,
    claims.find(({ status }) => status === 201),
  );
  expect((await admin.ok("GET", "/users")).users).toMatchObject([{ name: "Ada", role: "admin" }]);
  expect(await setupLink(porch.core, porch.url)).toBeUndefined();
  expect(await porch.anonymous.ok("GET", "/auth/options")).toEqual({
    needsSetup: false,
    emailEnabled: false,
    sso: false,
  });
});

test("nobody can claim the install without the link, and a mistake does not use the link up", async () => {
  await using porch = await startPorch({ empty: true });
  await porch.staff({ role: "operator" });
  expect((await claim(porch, "")).status).toBe(403);
  const secret = secretOf(await setupLink(porch.core, porch.url));

  for (const wrong of ["", secret.slice(0, -1), `${secret}x`]) expect((await claim(porch, wrong)).status).toBe(403);
  expect((await claim(porch, undefined)).body).toMatchObject({ field: "secret" });
  expect((await claim(porch, secret, { password: "short" })).body).toMatchObject({ field: "password" });

  expect(await isSignedIn(withCookie(porch, await claim(porch, secret)))).toBe(true);
});

test("porch serve prints the link, which dies when a command makes an admin", async () => {
  await using install = porchFromSource();
  const server = await install.serve();
  const link = await eventually(() => /http\S+\/setup#\w+/.exec(server.output)[0]);
  expect(link).toStartWith(`${server.url}/setup#`);

  const flags = ["--email", "root@shop.example", "--name", "Root", "--role", "admin", "--password-stdin"];
  await install.json(["user", "create", ...flags], { stdin: PASSWORD });

  expect((await claim(install, secretOf(link))).status).toBe(409);
});
