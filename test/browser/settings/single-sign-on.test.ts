import { expect, test } from "bun:test";
import { expectAccessible, newPage } from "../../support/browser";
import { signInBySso, startPorchWithSso, verified } from "../../support/identity-provider";
import { button, heading, submit } from "./screen";

async function signInAs(page, account) {
  await button(page, "Use single sign-on").click();
  await submit(page, { Account: account }, "Continue");
}

/** Who the page's cookie is of, once the inbox shows. */
async function personIn(page, root) {
  await heading(page, "Inbox").waitFor();
  return (await (await page.request.get(`${root}/api/v1/me`)).json()).user;
}

async function expectRefused(page, porch, message) {
  await page.getByText(message).waitFor();
  expect((await page.request.get(`${porch.url}/api/v1/me`)).status()).toBe(401);
}

test("a member signs in at the provider with PKCE, and is still known when their address changes there", async () => {
  await using porch = await startPorchWithSso();
  const { accounts, requests } = porch.provider;
  const [ada, colleague] = [await porch.staff({ email: "ada@shop.example" }), await porch.staff()];
  accounts.ada = verified("Ada@Shop.example");
  await using page = await newPage();
  await page.goto(porch.url);
  await button(page, "Use single sign-on").waitFor();
  await expectAccessible(page);

  await signInAs(page, "ada");

  expect(await personIn(page, porch.url)).toMatchObject({ id: ada.id });
  const asked = Object.fromEntries(requests.find(({ pathname }) => pathname === "/auth").searchParams);
  expect(asked).toMatchObject({ response_type: "code", code_challenge_method: "S256" });

  accounts.ada = verified(colleague.email);
  await page.context().clearCookies();
  await page.reload();
  await signInAs(page, "ada");
  expect(await personIn(page, porch.url)).toMatchObject({ id: ada.id, email: "ada@shop.example" });
});

test("under a base path, single sign-on leads to the view that was asked for", async () => {
  await using porch = await startPorchWithSso({ basePath: "/support" });
  porch.provider.accounts.ada = verified((await porch.staff()).email);
  await using page = await newPage();
  const asked = `${porch.url}/support/search?q=th%C3%A9.vert`;
  await page.goto(asked);

  await signInAs(page, "ada");

  await page.getByRole("navigation").first().waitFor();
  expect(page.url()).toBe(asked);
});

test("where single sign-on is required, an invite's link admits its person by the provider", async () => {
  await using porch = await startPorchWithSso();
  const admin = await porch.staff({ role: "admin" });
  Object.assign(porch.provider.accounts, {
    admin: verified(admin.email),
    tom: verified("tom@shop.example", { name: "Tom Ito" }),
  });
  await (await signInBySso(porch, "admin")).ok("PUT", "/sign-in-policy", { require: "sso" });
  const { link } = await admin.ok("POST", "/invites", { email: "tom@shop.example", role: "admin" });
  await using page = await newPage();
  await page.goto(link);
  await submit(page, { "Your name": "Tom", Password: "a password of my own" }, "Join");
  await expectRefused(page, porch, "Your organization requires single sign-on.");

  await signInAs(page, "tom");

  expect(await personIn(page, porch.url)).toMatchObject({ name: "Tom Ito", email: "tom@shop.example", role: "admin" });
  expect((await admin.ok("GET", "/invites")).invites).toEqual([]);

  await page.goto(`${porch.url}/settings/security`);
  await page.getByText("You use single sign-on.").waitFor();
  expect(await page.getByText(/Change password|Turn on/).count()).toBe(0);
  await page.goto(`${porch.url}/settings/access`);
  await page.getByRole("row", { name: /Tom Ito Staff: joined admin/ }).waitFor();
});

test("an unverified address, a stranger and someone who cancels are told why, and a password still leads in", async () => {
  await using porch = await startPorchWithSso();
  const member = await porch.staff();
  Object.assign(porch.provider.accounts, {
    unverified: { email: member.email, email_verified: false },
    stranger: verified("eve@elsewhere.example"),
  });
  await using page = await newPage();
  await page.goto(porch.url);

  for (const [account, message] of [
    ["unverified", "The provider has not verified your email address."],
    ["stranger", "You are not on the team. Ask an admin for an invite."],
  ]) {
    await signInAs(page, account);
    await expectRefused(page, porch, message);
    await page.context().clearCookies();
  }
  await button(page, "Use single sign-on").click();
  await button(page, "Cancel").click();
  await expectRefused(page, porch, "The provider did not sign you in.");
  await expectAccessible(page);

  await page.goto(`${porch.url}/sign-in?error=Call+555-0100`);
  await expectRefused(page, porch, "The provider did not sign you in.");
  await submit(page, { Email: member.email, Password: member.password }, "Sign in");
  expect(await personIn(page, porch.url)).toMatchObject({ id: member.id });
});

test("a callback that is opened again, or with another state, signs nobody in", async () => {
  await using porch = await startPorchWithSso();
  porch.provider.accounts.ada = verified((await porch.staff()).email);
  await using page = await newPage();
  await page.goto(porch.url);
  const [callback] = await Promise.all([page.waitForRequest(/oidc\/callback\?/), signInAs(page, "ada")]);
  await personIn(page, porch.url);

  await page.context().clearCookies();
  await page.goto(callback.url());
  await expectRefused(page, porch, "This sign-in has expired. Start it again.");

  await button(page, "Use single sign-on").click();
  await page.getByLabel("Account").waitFor();
  await page.goto(callback.url());
  await expectRefused(page, porch, "The provider did not sign you in.");
});
