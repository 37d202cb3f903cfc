import { expect, test } from "bun:test";
import { startMailbox } from "../../support/mailbox";
import { PASSWORD, startPorch } from "../../support/porch";
import { attempt, isSignedIn, secretOf, signIn, turnOnTwoFactor } from "../../support/sign-in";

const password = "a whole new password";
const linkOf = (email) => /https?:\S+#\w+/.exec(email.text)[0];
const forgot = (porch, email, headers = {}) =>
  porch.anonymous.request("POST", "/auth/forgot-password", { email }, headers);
const reset = async (porch, link) =>
  (await porch.anonymous.request("POST", "/auth/reset-password", { secret: secretOf(link), password })).status;

async function resetLink(porch, mailbox, staff) {
  await forgot(porch, staff.email);
  return linkOf(await mailbox.next(staff.email));
}

test("an invite goes by email, and the inviter's name cannot add a header to it", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const admin = await porch.staff({ role: "admin", name: "Ada\r\nBcc: spy@shop.example" });

  const { link, emailed } = await admin.ok("POST", "/invites", { email: "grace@shop.example" });

  const email = await mailbox.next("grace@shop.example");
  expect([emailed, linkOf(email), email.recipients, email.bcc]).toEqual([
    true,
    link,
    ["grace@shop.example"],
    undefined,
  ]);
  await porch.anonymous.ok("POST", "/auth/accept-invite", {
    secret: secretOf(link),
    name: "Grace",
    password: PASSWORD,
  });
});

test("a reset link sets the password once, ends every sign-in and leaves the second factor on", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const me = await porch.staff();
  const { recoveryCodes } = await turnOnTwoFactor(porch, me);
  const browser = await signIn(porch, me, { code: recoveryCodes[0] });
  const [first, second] = [await resetLink(porch, mailbox, me), await resetLink(porch, mailbox, me)];
  expect(await isSignedIn(browser)).toBe(true);

  expect((await Promise.all([reset(porch, first), reset(porch, first)])).sort()).toEqual([200, 404]);

  expect(await reset(porch, second)).toBe(404);
  expect(await isSignedIn(browser)).toBe(false);
  expect((await attempt(porch, me, { password })).body.field).toBe("code");
  expect((await attempt(porch, me, { password, code: recoveryCodes[1] })).status).toBe(200);
});

test.each([
  ["an hour passes", (porch) => porch.clock.advance({ hours: 1 })],
  [
    "the password is changed",
    (_, me) => me.ok("PUT", "/me/password", { password: PASSWORD, newPassword: "another one" }),
  ],
  ["the email is changed", (_, me) => me.ok("PATCH", "/me", { email: "new@shop.example", password: PASSWORD })],
  ["its owner is removed", async (porch, me) => (await porch.staff({ role: "admin" })).ok("DELETE", `/users/${me.id}`)],
])("a reset link stops working when %s", async (_, end) => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const me = await porch.staff();
  const link = await resetLink(porch, mailbox, me);

  await end(porch, me);

  expect(await reset(porch, link)).toBe(404);
});

test("asking for a reset tells nobody who has an account, and its link ignores the request's host", async () => {
  await using mailbox = await startMailbox();
  const site = { publicUrl: "https://example.com/support", trustProxy: true };
  await using porch = await startPorch({ ...mailbox.options, ...site, rateLimits: true });
  const me = await porch.staff();
  const answers = async (email) => {
    const seen = [];
    for (let count = 0; count < 4; count++) {
      const { status, body } = await forgot(porch, email, { "x-forwarded-host": "other.example" });
      seen.push([status, Object.keys(body)]);
    }
    return seen;
  };

  const unknown = await answers("nobody@shop.example");

  expect(await answers(me.email)).toEqual(unknown);
  expect(unknown.map(([status]) => status)).toEqual([202, 202, 202, 429]);
  expect(linkOf(await mailbox.next(me.email))).toStartWith("https://example.com/support/reset-password#");
  expect(mailbox.to("nobody@shop.example")).toEqual([]);
});

test("without SMTP, asking for a reset names the command that does it", async () => {
  await using porch = await startPorch();

  const { status, body } = await forgot(porch, "anyone@shop.example");

  expect([status, body.message]).toEqual([409, expect.stringContaining("porch user reset-password")]);
});
