import { expect, test } from "bun:test";
import { createHmac } from "node:crypto";
import { parseSender } from "../../../src/core/notifications/email/settings";
import { startPorch } from "../../support/porch";
import { KeylessVisitor, keylessConversation } from "./keyless";

const identify = async (visitor, claim) => (await visitor.ok("POST", "/identify", claim)).identity;

function signed(porch, externalId, app = porch.app) {
  const { identitySecret } = porch.core.directory.application(app.appId);
  return { externalId, hmac: createHmac("sha256", identitySecret).update(externalId).digest("hex") };
}

test("staff are told of new details, and not of a repeat", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await keylessConversation(porch);
  const socket = await operator.connect();
  const claim = { name: "Zoë 李", email: "Zoe@Example.com", metadata: { seats: 5 }, ...signed(porch, "é-1") };

  expect(await identify(visitor, claim)).toMatchObject({ anonymousUserId: visitor.id, hmacVerified: true });
  await identify(visitor, { ...claim, hmac: claim.hmac.toUpperCase() });

  expect((await socket.drain()).map(({ type }) => type)).toEqual(["conversation:updated"]);
  const details = { name: "Zoë 李", email: "zoe@example.com", metadata: { seats: 5 }, verified: true };
  expect((await operator.conversation()).visitor).toMatchObject(details);
});

test("a socket that is already open writes under the new name", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await keylessConversation(porch);
  const [socket, desk] = [await visitor.join(), await operator.connect()];
  const { conversationId } = visitor;

  for (const name of ["Ada", "Grace", null]) {
    await identify(visitor, { name });
    socket.send("message:send", { conversationId, content: "Hello", clientMessageId: crypto.randomUUID() });

    expect((await desk.next("message:new")).senderName).toBe(name ?? "Visitor");
  }
});

test("a bad claim is refused with its cause, and changes nothing", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await keylessConversation(porch);
  const cases = [
    [{ ...signed(porch, "u1"), externalId: "u2" }, 403, "hmac"],
    [signed(porch, "u1", await porch.createApp()), 403, "hmac"],
    [{ externalId: "u1", hmac: "z".repeat(64) }, 403, "hmac"],
    [{ hmac: signed(porch, "u1").hmac }, 400, "externalId"],
    [{ email: "ada@example.com\r\nBcc: all@example.com" }, 400, "email"],
    [{ metadata: [1] }, 400, "metadata"],
    [{ metadata: { big: "x".repeat(8192) } }, 400, "metadata"],
  ];

  for (const [claim, status, field] of cases) {
    const response = await visitor.request("POST", "/identify", { name: "Ada", ...claim });
    expect([response.status, response.body.field]).toEqual([status, field]);
  }
  expect((await operator.conversation()).visitor).toMatchObject({ name: null, externalId: null, verified: false });
});

test("a blank detail costs no other, and an address loses its invisible marks", async () => {
  await using porch = await startPorch();
  const details = { name: "Ada", email: "ada@example.com", externalId: "u1", metadata: { plan: "pro" } };

  for (const blank of ["", " ", "\t\n", "\u00a0\u200b"]) {
    for (const field of Object.keys(details)) {
      const identity = await identify(new KeylessVisitor(porch), { ...details, [field]: blank, hmac: blank });
      expect(identity).toMatchObject({ ...details, [field]: null, hmacVerified: false });
    }
  }
  const admin = await porch.staff({ role: "admin" });
  for (const [index, mark] of [..."\u202a\u202c\u200b\u200e\u2066\ufeff\u00ad\u3164"].entries()) {
    const email = `${mark} Ada${index}${mark}@example.com${mark}`;
    expect((await identify(new KeylessVisitor(porch), { email })).email).toBe(`ada${index}@example.com`);
    expect((await admin.ok("POST", "/invites", { email })).invite.email).toBe(`ada${index}@example.com`);
    expect(parseSender(`Shop <${email}>`).address).toBe(`Ada${index}@example.com`);
  }
});

test("metadata that is nested absurdly deep is refused", async () => {
  await using porch = await startPorch();
  const { visitor } = await keylessConversation(porch);
  const headers = { "x-app-id": porch.app.appId, "x-visitor-id": visitor.id, "content-type": "application/json" };
  const body = `{"metadata":{"deep":${"[".repeat(100_000)}${"]".repeat(100_000)}}}`;

  const response = await fetch(`${porch.url}/api/v1/widget/identify`, { method: "POST", headers, body });

  expect([response.status, (await response.json()).field]).toEqual([400, "metadata"]);
});

test("details add up, an unsigned change is unverified, and another externalId starts afresh", async () => {
  await using porch = await startPorch();
  const visitor = new KeylessVisitor(porch);
  await identify(visitor, { name: "Ada", email: "", ...signed(porch, "7") });

  expect(await identify(visitor, { name: "Ada" })).toMatchObject({ hmacVerified: true });
  expect(await identify(visitor, { email: "a@b.example" })).toMatchObject({ name: "Ada", hmacVerified: false });
  expect(await identify(visitor, { externalId: 8 })).toMatchObject({ externalId: "8", name: null, email: null });
});

test("claiming someone's externalId opens none of their history", async () => {
  await using porch = await startPorch();
  const { visitor } = await keylessConversation(porch);
  await identify(visitor, { name: "Ada", email: "ada@example.com", ...signed(porch, "u1") });
  const other = new KeylessVisitor(porch);

  expect(await identify(other, { externalId: "u1" })).toMatchObject({ id: other.id, email: null, hmacVerified: false });

  expect((await other.ok("GET", "/conversations")).conversations).toEqual([]);
  expect((await other.request("GET", `${visitor.path}/messages`)).status).toBe(404);
});
