import { expect, test } from "bun:test";
import { expectAccessible, newPage } from "../../support/browser";
import { staffWith } from "../../support/client";
import { signInBySso, startPorchWithSso, verified } from "../../support/identity-provider";
import { openInbox } from "../../support/inbox";
import { startPorch } from "../../support/porch";
import { codeOf, turnOnTwoFactor } from "../../support/sign-in";
import { button, dialog, heading, shown, submit } from "./screen";

async function demand(page, label) {
  await page.getByLabel("Require of everyone").selectOption({ label });
  await button(page, "Save").click();
}

/** As after a look at another window, such as a password manager's. The page then reads everything again. */
async function comeBackTo(page) {
  const reread = page.waitForResponse(/\/api\/v1\/me$/);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange", { bubbles: true })));
  await (await reread).finished();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
}

test("an admin requires two-factor, and a colleague's open inbox gives way to enrolment until it is done", async () => {
  await using porch = await startPorch();
  const [admin, operator] = [await porch.staff({ role: "admin", name: "Maya" }), await porch.staff()];
  await turnOnTwoFactor(porch, admin);
  await using page = await openInbox(porch, operator, "/inbox", { phone: true });
  await heading(page, "Inbox").waitFor();
  await using settings = await openInbox(porch, admin, "/settings/access");

  await demand(settings, "Two-factor sign-in");

  await settings.getByRole("row", { name: /Maya.*Access: changed.*two_factor/ }).waitFor();
  await expectAccessible(settings);
  await page.getByText("Your organization requires two-factor sign-in.").waitFor();
  await expectAccessible(page);
  await button(page, "Turn on").click();
  await submit(dialog(page), { "Your password": operator.password }, "Continue");
  await submit(dialog(page), { Code: codeOf(porch, await shown(page, "key")) }, "Turn on");
  const codes = await shown(page, "recovery codes");
  await comeBackTo(page);
  expect(await dialog(page).count()).toBe(1);
  expect(await shown(page, "recovery codes")).toBe(codes);
  await button(page, "Done").click();

  await heading(page, "Inbox").waitFor();
  const visitor = porch.visitor();
  await visitor.start();
  await visitor.send("Is anyone there?");
  await page.getByText("Is anyone there?").first().waitFor();
});

test("someone who joins where two-factor is required meets enrolment, and can sign out of it", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await turnOnTwoFactor(porch, admin);
  await admin.ok("PUT", "/sign-in-policy", { require: "two_factor" });
  const { link } = await admin.ok("POST", "/invites", { email: "tom@shop.example" });
  await using page = await newPage();
  const refused = [];
  page.on("response", (response) => response.status() === 403 && refused.push(response.url()));
  await page.goto(link);

  await submit(page, { "Your name": "Tom", Password: "a password of my own" }, "Join");
  await heading(page, "Two-factor sign-in").waitFor();
  await button(page, "Sign out").click();
  await submit(page, { Email: "tom@shop.example", Password: "a password of my own" }, "Sign in");

  await heading(page, "Two-factor sign-in").waitFor();
  expect(refused).toEqual([]);
});

test("an admin who requires single sign-on from a password sign-in is led back by the provider", async () => {
  await using porch = await startPorchWithSso();
  const admin = await porch.staff({ role: "admin" });
  porch.provider.accounts.maya = verified(admin.email);
  await using page = await openInbox(porch, admin, "/settings/access");
  await demand(page, "Single sign-on");
  await page.getByText("Sign in by single sign-on yourself first.").waitFor();
  await signInBySso(porch, "maya");

  await button(page, "Save").click();

  await submit(page, { Email: admin.email, Password: admin.password }, "Sign in");
  await page.getByText("Your organization requires single sign-on.").waitFor();
  await button(page, "Use single sign-on").click();
  await submit(page, { Account: "maya" }, "Continue");
  expect(await page.getByLabel("Require of everyone").inputValue()).toBe("sso");
});

test("a token made in settings can be limited to reading, and lasts to the end of its last day", async () => {
  await using porch = await startPorch();
  porch.clock.set("2040-03-01T12:00:00Z");
  await using page = await openInbox(porch, await porch.staff(), "/settings/tokens", { timezoneId: "Asia/Tokyo" });
  await button(page, "New token").click();
  await page.getByLabel("Let it only read").check();

  await submit(dialog(page), { Name: "Dashboard", "Last day": "2040-03-02" }, "Make token");

  const script = staffWith(porch, await shown(page, "token"));
  await button(page, "Done").click();
  await page.getByText("Only reads").waitFor();
  expect((await script.request("PATCH", "/me", { name: "Script" })).status).toBe(403);
  expect((await script.ok("GET", "/me/tokens")).tokens[0].expiresAt).toBe("2040-03-02T14:59:59.000Z");
});
