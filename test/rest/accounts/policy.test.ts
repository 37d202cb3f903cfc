import { expect, test } from "bun:test";
import { staffWith } from "../../support/client";
import { porchFromSource } from "../../support/executable";
import { signInBySso, startPorchWithSso, verified } from "../../support/identity-provider";
import { startMailbox } from "../../support/mailbox";
import { startPorch } from "../../support/porch";
import { attempt, isSignedIn, openSocket, secretOf, signIn, turnOnTwoFactor } from "../../support/sign-in";

const NEW_PASSWORD = "a password from the server";
const SSO_REQUIRED = { status: 403, body: { message: "Your organization requires single sign-on." } };

const demand = (admin, policy) => admin.request("PUT", "/sign-in-policy", { require: policy });

/** An admin who has used the provider. `bySso` is that sign-in. */
async function adminWithSso(porch) {
  const admin = await porch.staff({ role: "admin" });
  porch.provider.accounts.admin = verified(admin.email);
  return Object.assign(admin, { bySso: await signInBySso(porch, "admin") });
}

/** Runs a command on the data folder of a running server. */
async function command(porch, args, options) {
  await using shell = porchFromSource();
  return await shell.json([...args, "--data", porch.dataDir], options);
}

const resetPassword = (porch, { email }, ...flags) =>
  command(porch, ["user", "reset-password", "--email", email, "--password-stdin", ...flags], { stdin: NEW_PASSWORD });

test("only an admin who meets a requirement can set it", async () => {
  await using porch = await startPorchWithSso();
  const [admin, operator] = [await porch.staff({ role: "admin" }), await porch.staff()];
  await turnOnTwoFactor(porch, operator);

  expect((await demand(operator, "two_factor")).status).toBe(403);
  expect((await demand(admin, "two_factor")).status).toBe(409);
  expect((await demand(admin, "sso")).status).toBe(409);
  expect((await demand(admin, "retina")).status).toBe(400);

  expect(await operator.ok("GET", "/sign-in-policy")).toEqual({ require: "any" });
});

test("single sign-on stands in for a second factor only in the sign-in that used it", async () => {
  await using porch = await startPorchWithSso();
  const admin = await adminWithSso(porch);

  expect((await demand(await signIn(porch, admin), "two_factor")).status).toBe(409);
  expect((await demand(admin.bySso, "two_factor")).status).toBe(200);
});

test("requiring single sign-on ends the organization's password sign-ins and their sockets, and nothing else", async () => {
  await using porch = await startPorchWithSso();
  const [admin, operator] = [await adminWithSso(porch), await porch.staff()];
  const tenant = await porch.staff({ organizationId: await porch.createOrganization() });
  const [byPassword, elsewhere] = [await signIn(porch, operator), await signIn(porch, tenant)];
  const socket = await openSocket(byPassword);

  expect((await demand(admin.bySso, "sso")).status).toBe(200);

  expect((await socket.next("error")).code).toBe("UNAUTHORIZED");
  const clients = [byPassword, admin.bySso, operator, elsewhere];
  expect(await Promise.all(clients.map(isSignedIn))).toEqual([false, true, true, true]);
  expect(await attempt(porch, operator)).toMatchObject(SSO_REQUIRED);
  expect((await attempt(porch, { ...operator, password: "wrong" })).status).toBe(401);
  expect((await attempt(porch, tenant)).status).toBe(200);
  expect((await admin.ok("GET", "/audit")).entries).toContainEqual(
    expect.objectContaining({ action: "sign_in_policy.changed", userId: admin.id, detail: "sso" }),
  );

  await porch.restart({ oidcIssuer: undefined, oidcClientId: undefined });
  expect((await attempt(porch, operator)).status).toBe(200);
});

test("where single sign-on is required, a password from the command line works for an hour, and an emailed one never", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorchWithSso();
  await porch.restart(mailbox.options);
  const [admin, operator] = [await adminWithSso(porch), await porch.staff()];
  await demand(admin, "sso");
  const withNewPassword = { email: admin.email, password: NEW_PASSWORD };

  await porch.anonymous.ok("POST", "/auth/forgot-password", { email: admin.email });
  const secret = secretOf((await mailbox.next(admin.email)).text.match(/http\S+#\S+/)[0]);
  await porch.anonymous.ok("POST", "/auth/reset-password", { secret, password: NEW_PASSWORD });
  expect(await attempt(porch, withNewPassword)).toMatchObject(SSO_REQUIRED);

  await resetPassword(porch, admin);
  const rescued = await signIn(porch, withNewPassword);
  expect(await attempt(porch, operator)).toMatchObject(SSO_REQUIRED);
  porch.clock.advance({ minutes: 61 });
  expect(await attempt(porch, withNewPassword)).toMatchObject(SSO_REQUIRED);

  await demand(rescued, "any");
  expect((await attempt(porch, operator)).status).toBe(200);
  expect((await rescued.ok("GET", "/audit")).entries).toContainEqual(
    expect.objectContaining({ action: "password.reset", userId: null, targetId: admin.id }),
  );
});

test("requiring two-factor holds a password sign-in at enrolment, and leaves tokens and single sign-on alone", async () => {
  await using porch = await startPorchWithSso();
  const [admin, operator] = [await adminWithSso(porch), await porch.staff()];
  const held = Object.assign(await signIn(porch, operator), { password: operator.password });
  const [socket, unusedToken] = [await openSocket(held), await held.socketToken()];
  const inbox = async (client) => (await client.request("GET", "/conversations")).status;

  expect((await demand(admin.bySso, "two_factor")).status).toBe(200);

  expect((await socket.next("error")).code).toBe("UNAUTHORIZED");
  expect((await (await held.connect(unusedToken)).next("error")).code).toBe("UNAUTHORIZED");
  expect(await held.ok("GET", "/me")).toMatchObject({ mustEnroll: true });
  expect(await Promise.all([held, operator, admin.bySso].map(inbox))).toEqual([403, 200, 200]);
  expect((await held.request("POST", "/me/tokens", { name: "A way round" })).status).toBe(403);

  await turnOnTwoFactor(porch, held);
  expect(await inbox(held)).toBe(200);
  expect((await held.request("POST", "/me/two-factor/disable", { password: held.password })).status).toBe(409);
});

test("where two-factor is required, the command line lets an admin without their phone enrol again", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await turnOnTwoFactor(porch, admin);
  await demand(admin, "two_factor");

  await resetPassword(porch, admin, "--clear-two-factor");

  const rescued = await signIn(porch, { email: admin.email, password: NEW_PASSWORD });
  expect((await demand(rescued, "any")).status).toBe(403);
  await turnOnTwoFactor(porch, Object.assign(rescued, { password: NEW_PASSWORD }));
  expect((await demand(rescued, "any")).status).toBe(200);
});

test("the command line makes a token that only reads and that ends, and the audit log says so", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });

  const { token } = await command(porch, ["token", "create", "--email", admin.email, "--read-only", "--days", "2"]);

  const reader = staffWith(porch, token);
  expect((await reader.ok("GET", "/audit")).entries).toMatchObject([
    { action: "token.created", userId: null, targetId: admin.id },
  ]);
  expect((await reader.request("POST", "/ws-token")).status).toBe(403);
  porch.clock.advance({ days: 2, minutes: 1 });
  expect(await isSignedIn(reader)).toBe(false);
  expect((await admin.ok("GET", "/me/tokens")).tokens).toMatchObject([{ name: "Test" }]);
});

test("the audit log keeps to its organization, and forgets after two years", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const tenant = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  const actions = async (client) => (await client.ok("GET", "/audit")).entries.map(({ action }) => action);

  await admin.ok("POST", "/teams", { name: "Billing" });
  porch.clock.advance({ days: 729 });
  await admin.ok("PUT", "/retention", { days: 30 });
  expect([await actions(admin), await actions(tenant)]).toEqual([["retention.changed", "team.created"], []]);

  porch.clock.advance({ days: 2 });
  await signIn(porch, tenant);
  expect([await actions(admin), await actions(tenant)]).toEqual([["retention.changed"], ["sign_in"]]);
});
