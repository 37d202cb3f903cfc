import { expect, test } from "bun:test";
import { stepOfCode } from "../../../src/core/sign-in/codes";
import { startPorch } from "../../support/porch";
import { attempt, codeOf, isSignedIn, signIn, turnOnTwoFactor } from "../../support/sign-in";

const statusWith = async (porch, staff, code) => (await attempt(porch, staff, { code })).status;

test("codes are RFC 6238's, and are good from one step before to one step after", async () => {
  const secret = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
  const stepAt = (seconds, code = "081804") =>
    stepOfCode(secret, code, { now: () => (1_111_111_109 + seconds) * 1000 });
  const step = 0x23523ec;

  expect(await Promise.all([-60, -30, 0, 30, 60].map((seconds) => stepAt(seconds)))).toEqual([
    undefined,
    step,
    step,
    step,
    undefined,
  ]);
  for (const typed of ["081 804", " 081804\n", "０８１８０４"]) expect(await stepAt(0, typed)).toBe(step);
  for (const wrong of ["", "81804", "081805", "é81804"]) expect(await stepAt(0, wrong)).toBeUndefined();
});

test("two-factor sign-in starts only with a first right code, which ends my other sign-ins", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  const { secret, uri } = await me.ok("POST", "/me/two-factor/begin", { password: me.password });
  expect(new URL(uri).searchParams.get("secret")).toBe(secret);
  expect((await me.request("POST", "/me/two-factor/enable", { code: "12345" })).body.field).toBe("code");
  const [here, there] = [await signIn(porch, me), await signIn(porch, me)];

  const code = codeOf(porch, secret);
  await here.ok("POST", "/me/two-factor/enable", { code });

  expect([await isSignedIn(here), await isSignedIn(there)]).toEqual([true, false]);
  expect(await me.ok("GET", "/me/two-factor")).toEqual({ enabled: true, recoveryCodesLeft: 10 });
  expect(await statusWith(porch, me, code)).toBe(401);
  expect((await me.request("POST", "/me/two-factor/begin", { password: me.password })).status).toBe(409);
});

test("signing in takes both the password and a code, and only the right password learns of the code", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  const code = codeOf(porch, (await turnOnTwoFactor(porch, me)).secret);

  const [noCode, noPassword] = [await attempt(porch, me), await attempt(porch, me, { password: "wrong", code })];

  expect([noCode.status, noCode.body.field, noCode.headers.get("set-cookie")]).toEqual([401, "code", null]);
  expect([noPassword.status, noPassword.body.field]).toEqual([401, undefined]);
  expect(await isSignedIn(await signIn(porch, me, { code }))).toBe(true);
});

test("no code is accepted twice: not at once, not after a restart, not an earlier one", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  const { secret, recoveryCodes } = await turnOnTwoFactor(porch, me);
  const earlier = codeOf(porch, secret, -30);

  for (const code of [codeOf(porch, secret), recoveryCodes[3].toUpperCase().replaceAll("-", " ")]) {
    expect((await Promise.all([statusWith(porch, me, code), statusWith(porch, me, code)])).sort()).toEqual([200, 401]);
    await porch.restart();
    expect(await statusWith(porch, me, code)).toBe(401);
  }

  expect(await statusWith(porch, me, earlier)).toBe(401);
  expect(await statusWith(porch, me, codeOf(porch, secret, 30))).toBe(200);
  expect((await me.ok("GET", "/me/two-factor")).recoveryCodesLeft).toBe(9);
});

test("after five wrong codes, from whatever address, even the right one must wait", async () => {
  await using porch = await startPorch({ rateLimits: true, trustProxy: true });
  const me = await porch.staff();
  const { secret } = await turnOnTwoFactor(porch, me);

  for (let guess = 1; guess <= 5; guess++) {
    const body = { email: me.email, password: me.password, code: "wrong" };
    const from = { "x-forwarded-for": `203.0.113.${guess}` };
    expect((await porch.anonymous.request("POST", "/auth/sign-in", body, from)).status).toBe(401);
  }

  expect(await statusWith(porch, me, codeOf(porch, secret))).toBe(429);
  porch.clock.advance({ minutes: 5 });
  expect(await statusWith(porch, me, codeOf(porch, secret))).toBe(200);
});

test("my password, and nothing less, replaces the recovery codes or turns the second factor off", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  const old = await turnOnTwoFactor(porch, me);
  for (const action of ["begin", "recovery-codes", "disable"]) {
    expect((await me.request("POST", `/me/two-factor/${action}`, { password: "wrong" })).body.field).toBe("password");
  }

  const fresh = await me.ok("POST", "/me/two-factor/recovery-codes", { password: me.password });
  expect(await statusWith(porch, me, old.recoveryCodes[0])).toBe(401);
  expect(await statusWith(porch, me, fresh.recoveryCodes[0])).toBe(200);

  await me.ok("POST", "/me/two-factor/disable", { password: me.password });
  expect(await statusWith(porch, me, undefined)).toBe(200);
});
