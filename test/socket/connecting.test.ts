import { expect, test } from "bun:test";
import { decodeJwt, decodeProtectedHeader, SignJWT, UnsecuredJWT } from "jose";
import { ORIGIN, startPorch } from "../support/porch";
import { TestSocket } from "../support/socket";

const open = (porch, token, origin = ORIGIN, path = "/v1/ws") =>
  TestSocket.open(`${porch.url.replace("http", "ws")}${path}?token=${token}`, origin ? { origin } : {});

async function expectTurnedAway(socket, code) {
  expect(await socket.next("error")).toMatchObject({ code, message: expect.any(String) });
  expect((await socket.closed).code).toBe(1008);
}

test("a token names the application, visitor and origin, and opens sockets at both paths", async () => {
  await using porch = await startPorch();
  const visitor = porch.visitor();
  const token = await visitor.socketToken();

  expect(decodeProtectedHeader(token).alg).toBe("HS256");
  expect(decodeJwt(token)).toMatchObject({ appId: porch.app.appId, visitorId: visitor.id, origin: ORIGIN });
  for (const path of ["/v1/ws", "/api/v1/ws"]) {
    const socket = await open(porch, token, ORIGIN, path);
    socket.ws.send('{"type":"ping"}');
    await socket.next("pong");
  }
});

test("a missing, malformed or forged token gets its error and a close", async () => {
  await using porch = await startPorch();
  const token = await porch.visitor().socketToken();
  const [header, , signature] = token.split(".");
  const claims = { ...decodeJwt(token), visitorId: crypto.randomUUID() };
  const forged = [
    "nonsense",
    `${header}.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.${signature}`,
    new UnsecuredJWT(claims).encode(),
    await new SignJWT(claims).setProtectedHeader({ alg: "HS256" }).sign(new Uint8Array(32)),
  ];

  await expectTurnedAway(await open(porch, ""), "UNAUTHORIZED");
  for (const each of forged) await expectTurnedAway(await open(porch, each), "INVALID_TOKEN");
});

test("a token expires after an hour, which cuts no open socket", async () => {
  await using porch = await startPorch();
  const token = await porch.visitor().socketToken();
  porch.clock.advance({ minutes: 59 });
  const early = await open(porch, token);
  porch.clock.advance({ minutes: 2 });

  await expectTurnedAway(await open(porch, token), "EXPIRED_TOKEN");
  await porch.createApp();
  expect(await early.drain()).toEqual([]);
});

test("a token works only on its own origin; one fetched without an origin, on the application's", async () => {
  await using porch = await startPorch();
  const visitor = porch.visitor();
  const bound = await visitor.socketToken();
  const { token: unbound } = await visitor.ok("POST", "/ws-token", undefined, { origin: null });

  for (const token of [bound, unbound]) {
    await expectTurnedAway(await open(porch, token, "https://evil.example"), "ORIGIN_MISMATCH");
    for (const origin of [ORIGIN, null]) expect(await (await open(porch, token, origin)).drain()).toEqual([]);
  }
});

test("a request without an upgrade is told what is missing", async () => {
  await using porch = await startPorch();
  const response = await fetch(`${porch.url}/v1/ws`);
  expect([response.status, (await response.json()).error]).toEqual([426, "upgrade_required"]);
});

test("a dead token is explained once, and then refused before the upgrade so that a client backs off", async () => {
  await using porch = await startPorch();
  const { visitor } = await porch.pendingConversation();
  const token = await visitor.socketToken();
  porch.clock.advance({ seconds: 3601 });

  expect(await (await visitor.connect(token)).next("error")).toMatchObject({ code: "EXPIRED_TOKEN" });
  await expect(visitor.connect(token)).rejects.toThrow("failed to open");
  expect(await (await visitor.connect()).drain()).toEqual([]);
});
