import { expect, test } from "bun:test";
import { expectAccessible, newPage } from "../../support/browser";
import { staffWith } from "../../support/client";
import { openInbox } from "../../support/inbox";
import { startMailbox } from "../../support/mailbox";
import { startPorch } from "../../support/porch";
import { attempt, codeOf, isSignedIn, signIn } from "../../support/sign-in";
import { button, confirm, dialog, heading, shown, submit } from "./screen";

const newPassword = "a whole new password";

test("an operator sees only their own settings, and manages their profile, password, sign-ins and tokens", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  const elsewhere = await signIn(porch, me);
  await using page = await openInbox(porch, me, "/settings/staff");
  const nav = page.getByRole("navigation", { name: "Settings" });
  await heading(page, "Only admins can open this page").waitFor();
  expect(await nav.getByRole("link").allTextContents()).toEqual([
    "Profile",
    "Security",
    "Personal tokens",
    "Canned replies",
    "Help articles",
  ]);

  await nav.getByText("Profile").click();
  await submit(page, { "Your name": "Zoë", Email: "zoë@shop.example", "Current password": me.password }, "Save");
  await page.getByText("Profile saved").waitFor();
  await expectAccessible(page);
  expect((await me.ok("GET", "/me")).user).toMatchObject({ name: "Zoë", email: "zoë@shop.example" });

  await nav.getByText("Security").click();
  await confirm(page, "End all", "other sign-ins");
  expect(await isSignedIn(elsewhere)).toBe(false);
  await submit(page, { "Current password": "wrong", "New password": newPassword }, "Change password");
  await page.getByText("Your current password is wrong").waitFor();
  await expectAccessible(page);
  await submit(page, { "Current password": me.password }, "Change password");
  await page.getByText("Password changed").waitFor();
  expect((await attempt(porch, { email: "zoë@shop.example", password: newPassword })).status).toBe(200);

  await nav.getByText("Personal tokens").click();
  await button(page, "New token").click();
  await submit(dialog(page), { Name: "<b>Reports</b>" }, "Make token");
  const script = staffWith(porch, await shown(page, "token"), {});
  expect(await isSignedIn(script)).toBe(true);
  await expectAccessible(page);
  await button(page, "Done").click();
  await confirm(page, "Revoke", "<b>Reports</b>");
  expect(await isSignedIn(script)).toBe(false);
  await expectAccessible(page);
});

test("two-factor sign-in is turned on in settings, and then asked for at sign-in", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  await using page = await openInbox(porch, me, "/settings/security", { dark: true });
  await button(page, "Turn on").click();
  await submit(dialog(page), { "Your password": me.password }, "Continue");
  await page.getByRole("img", { name: /QR code/ }).waitFor();
  await expectAccessible(page);
  await submit(dialog(page), { Code: codeOf(porch, await shown(page, "key")) }, "Turn on");
  const codes = (await shown(page, "recovery codes")).split("\n");
  await expectAccessible(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download").click()]);
  expect(await Bun.file(await download.path()).text()).toBe(`${codes.join("\n")}\n`);
  await button(page, "Done").click();
  await page.getByText("10 left").waitFor();

  await page.context().clearCookies();
  await page.reload();
  await submit(page, { Email: me.email, Password: me.password }, "Sign in");
  await submit(page, { Code: "12345" }, "Sign in");
  await page.getByText("The code is wrong").waitFor();
  await expectAccessible(page);
  await submit(page, { Code: codes[0] }, "Sign in");

  await page.getByText("9 left").waitFor();
  await button(page, "Turn off").click();
  await submit(dialog(page), { "Your password": me.password }, "Turn off");
  await button(page, "Turn on").waitFor();
});

test("a forgotten password is reset by email, and without SMTP the screen says what to do", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch();
  const me = await porch.staff();
  await using page = await newPage({ phone: true });
  await page.goto(porch.url);
  await submit(page, { Email: me.email, Password: "forgotten" }, "Sign in");
  await page.getByText("The email or the password is wrong").waitFor();
  await expectAccessible(page);
  await page.getByText("Forgot your password?").click();
  await page.getByText("ask whoever runs it to give you a new password").waitFor();
  await expectAccessible(page);

  await porch.restart(mailbox.options);
  await page.reload();
  await submit(page, { Email: me.email }, "Email me a link");
  await page.getByText("a link is on its way").waitFor();
  await expectAccessible(page);
  await page.goto(/http\S+/.exec((await mailbox.next(me.email)).text)[0]);
  await heading(page, "Choose a new password").waitFor();
  await expectAccessible(page);
  await submit(page, { "New password": newPassword }, "Change password");

  await submit(page, { Email: me.email, Password: newPassword }, "Sign in");
  await page.waitForURL(/\/inbox/);
});

test("whoever signs in next in the same tab sees nothing of the last person's", async () => {
  await using porch = await startPorch();
  const [first, second] = [await porch.staff(), await porch.staff()];
  await first.ok("POST", "/me/tokens", { name: "Payroll export" });
  await using page = await openInbox(porch, first, "/settings/tokens");
  await page.getByText("Payroll export").waitFor();
  await button(page, "Account").click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await heading(page, "Sign in to Porch").waitFor();

  // Unanswered, so that the page shows only what it remembers.
  await page.route("**/me/tokens", () => {});
  await submit(page, { Email: second.email, Password: second.password }, "Sign in");

  await heading(page, "Personal tokens").waitFor();
  expect(await page.getByText("Payroll export").count()).toBe(0);
});
