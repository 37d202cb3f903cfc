import { expect, test } from "bun:test";
import { staffWith } from "../../support/client";
import { porchFromSource } from "../../support/executable";
import { startPorch } from "../../support/porch";
import { attempt, isSignedIn, openSocket, signIn, turnOnTwoFactor } from "../../support/sign-in";

const newPassword = "пароль 🔑 nouveau";

test("a new name shows on my next message, also from a socket that was already open", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const [mine, theirs] = [await operator.join(), await visitor.join()];

  await operator.ok("PATCH", "/me", { name: "Zoë", email: operator.email });
  mine.send("message:send", { conversationId: id, content: "Hello", clientMessageId: "1" });

  expect(await theirs.next("message:new")).toMatchObject({ senderName: "Zoë" });
});

test("changing my email takes my password and an address that is free", async () => {
  await using porch = await startPorch();
  const [me, colleague] = [await porch.staff(), await porch.staff()];
  const change = async (email, password) => (await me.request("PATCH", "/me", { email, password })).body;

  expect(await change("new@shop.example", undefined)).toMatchObject({ field: "password" });
  expect(await change("new@shop.example", "wrong")).toMatchObject({ field: "password" });
  expect(await change(colleague.email, me.password)).toMatchObject({ error: "conflict" });
  expect(await change("New@shop.example", me.password)).toMatchObject({
    user: { name: me.name, email: "new@shop.example" },
  });

  expect((await attempt(porch, me)).status).toBe(401);
  expect((await attempt(porch, me, { email: "new@shop.example" })).status).toBe(200);
});

test("changing my password ends my other sign-ins, and leaves this one, my tokens and my colleagues'", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  const [here, there, colleague] = [
    await signIn(porch, me),
    await signIn(porch, me),
    await signIn(porch, await porch.staff()),
  ];
  const socket = await openSocket(there);

  await here.ok("PUT", "/me/password", { password: me.password, newPassword });

  expect((await socket.closed).code).toBe(1008);
  expect(await Promise.all([here, there, me, colleague].map(isSignedIn))).toEqual([true, false, true, true]);
  expect((await attempt(porch, me)).status).toBe(401);
  expect((await attempt(porch, me, { password: newPassword })).status).toBe(200);
});

test("a password matches however the keyboard composes its accents, and an empty one never does", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();

  await me.ok("PUT", "/me/password", { password: me.password, newPassword: "crème brûlée".normalize("NFD") });

  for (const form of ["NFC", "NFD"]) await signIn(porch, me, { password: "crème brûlée".normalize(form) });
  for (const email of [me.email, "nobody@shop.example"])
    expect((await attempt(porch, { email, password: "" })).status).toBe(401);
});

test("guesses at my current password are refused, then throttled", async () => {
  await using porch = await startPorch({ rateLimits: true });
  const me = await porch.staff();

  const guesses = Array.from({ length: 11 }, () =>
    me.request("PUT", "/me/password", { password: "guess", newPassword }),
  );

  expect((await Promise.all(guesses)).map(({ status }) => status).sort()).toEqual([...Array(10).fill(400), 429]);
  expect((await attempt(porch, me)).status).toBe(200);
});

test("I see my live sign-ins and can end one or all the others, which nobody else can", async () => {
  await using porch = await startPorch();
  const [me, admin] = [await porch.staff(), await porch.staff({ role: "admin" })];
  await signIn(porch, me);
  porch.clock.advance({ days: 31 });
  const [here, second, third] = [await signIn(porch, me), await signIn(porch, me), await signIn(porch, me)];
  const { signIns } = await here.ok("GET", "/me/sign-ins");
  expect(signIns.map(({ current }) => current)).toEqual([false, false, true]);

  expect((await admin.request("DELETE", `/me/sign-ins/${signIns[0].id}`)).status).toBe(404);
  await here.ok("DELETE", `/me/sign-ins/${signIns[0].id}`);
  expect(await Promise.all([here, second, third].map(isSignedIn))).toEqual([true, true, false]);

  await here.ok("DELETE", "/me/sign-ins");
  expect(await Promise.all([here, second, me].map(isSignedIn))).toEqual([true, false, true]);
});

test("a personal token is shown once, acts as me, and is cut off when revoked", async () => {
  await using porch = await startPorch();
  const me = await porch.staff();
  const { id, secret } = await me.ok("POST", "/me/tokens", { name: "Reports" });
  const script = staffWith(porch, secret, {});
  const socket = await openSocket(script);
  expect((await script.ok("GET", "/me")).user.id).toBe(me.id);
  const { tokens } = await me.ok("GET", "/me/tokens");
  expect(tokens[0]).toEqual({
    id,
    name: "Reports",
    current: false,
    readOnly: false,
    expiresAt: null,
    createdAt: expect.any(String),
    lastUsedAt: expect.any(String),
  });

  await me.ok("DELETE", `/me/tokens/${id}`);

  expect((await socket.closed).code).toBe(1008);
  expect(await isSignedIn(script)).toBe(false);
});

test("porch user reset-password lets a locked-out admin back in while the server runs", async () => {
  await using install = porchFromSource();
  await using porch = await startPorch({ dataDir: install.dataDir });
  const admin = await porch.staff({ role: "admin" });
  const { recoveryCodes } = await turnOnTwoFactor(porch, admin);
  const socket = await openSocket(await signIn(porch, admin, { code: recoveryCodes[0] }));
  const reset = (email, ...flags) =>
    install.run(["user", "reset-password", "--email", email, "--password-stdin", ...flags], {
      stdin: `${newPassword}\r\n`,
    });

  expect(await reset("nobody@shop.example")).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("nobody@") });
  expect(await reset(admin.email)).toMatchObject({ exitCode: 0 });
  expect((await socket.closed).code).toBe(1008);
  expect((await attempt(porch, admin, { password: newPassword })).body.field).toBe("code");

  await reset(admin.email, "--clear-two-factor");
  expect((await attempt(porch, admin, { password: newPassword })).status).toBe(200);
});
