import { expect, test } from "bun:test";
import { KeylessVisitor } from "../../rest/widget/keyless";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";
import { contactOf, customer, signed, tokenOf } from "./signing";

const ids = (list) => list.map(({ id }) => id).sort();

test("a signed id links browsers and brings along what they wrote, and a claimed address links nothing", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const laptop = await customer(porch, { ...signed(porch, "u1"), email: "ada@example.com" });
  const phone = await customer(porch);
  const anonymous = (await contactOf(staff, phone)).contact.id;
  await staff.ok("PATCH", `/contacts/${anonymous}`, { notes: "Calls on Fridays" });
  await phone.ok("POST", "/identify", signed(porch, "u1"));
  const pretender = await customer(porch, { externalId: "u1", email: "ADA@example.com" });
  const otherApp = await porch.createApp();
  const elsewhere = await customer(porch, signed(porch, "u1", otherApp), otherApp);

  const page = await contactOf(staff, laptop);
  expect(page.contact).toMatchObject({
    notes: "Calls on Fridays",
    sources: { externalId: "verified", email: "claimed" },
  });
  expect(ids(page.visitors)).toEqual(ids([laptop, phone]));
  expect(ids(page.similar)).toEqual([(await contactOf(staff, pretender)).contact.id]);
  expect((await contactOf(staff, elsewhere)).visitors).toHaveLength(1);
  const { conversations } = await staff.ok("GET", `/conversations?contactId=${anonymous}`);
  expect(ids(conversations)).toEqual([laptop.conversationId, phone.conversationId].sort());
  expect(await laptop.conversation()).not.toHaveProperty("contactId");
  expect(JSON.stringify([page, conversations])).not.toMatch(/Hash|signedId/);
});

test("a token verifies all that it holds, no claim replaces that, and nothing replaces what staff typed", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const token = await tokenOf(porch, { sub: "u1", name: "Ada", email: "ada@example.com", metadata: { plan: "pro" } });
  const visitor = await customer(porch, { token, name: "Eve" });
  const read = async () => (await contactOf(staff, visitor)).contact;
  expect(await read()).toMatchObject({
    name: "Ada",
    externalId: "u1",
    sources: { name: "verified", email: "verified" },
  });

  await visitor.ok("POST", "/identify", { name: "Eve" });
  expect((await read()).name).toBe("Ada");
  await staff.ok("PATCH", `/contacts/${(await read()).id}`, { name: "Ada Lovelace" });
  await visitor.ok("POST", "/identify", {
    token: await tokenOf(porch, { sub: "u1", name: "A", email: "new@example.com" }),
  });
  expect(await read()).toMatchObject({ name: "Ada Lovelace", email: "new@example.com" });

  const unsigned = `${btoa('{"alg":"none"}')}.${token.split(".")[1]}.`;
  for (const [bad, cause] of [
    [await tokenOf(porch, { sub: "u1", exp: 1 }), "expired"],
    [await tokenOf(porch, { sub: "u1", exp: undefined }), "exp"],
    [await tokenOf(porch, {}), "sub"],
    [await tokenOf(porch, { sub: "u1" }, "another secret"), "identity secret"],
    [unsigned, "HS256"],
  ]) {
    const { status, body } = await visitor.request("POST", "/identify", { token: bad });
    expect([status, body.message]).toEqual([403, expect.stringContaining(cause)]);
  }
});

test("shared history is live in both browsers, and ends when it is switched off or the secret is replaced", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const share = (sharedHistory) => admin.ok("PATCH", `/applications/${porch.app.appId}`, { sharedHistory });
  const laptop = await customer(porch, signed(porch, "u1"));
  const phone = Object.assign(new KeylessVisitor(porch), { conversationId: laptop.conversationId });
  await phone.ok("POST", "/identify", signed(porch, "u1"));
  const status = async () => (await phone.request("GET", phone.path)).status;
  expect(await status()).toBe(404);

  await share(true);
  const socket = await phone.join();
  await phone.send("From my phone");
  const reply = await admin.in(laptop.conversationId).send("Hello");
  expect((await socket.drain()).map(({ payload }) => payload.content)).toContain("Hello");
  expect((await laptop.conversation()).unreadCount).toBe(1);
  await phone.ok("POST", `${phone.path}/read`, { messageId: reply.id });
  expect((await laptop.conversation()).unreadCount).toBe(0);

  await share(false);
  await admin.in(laptop.conversationId).send("Only for the laptop");
  expect([await socket.drain(), await status()]).toEqual([[], 404]);
  await share(true);
  await admin.ok("POST", `/applications/${porch.app.appId}/identity-secret`);
  expect(await status()).toBe(404);
});

test("a merge loses nothing that staff typed, and the old id goes on working", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const add = async (body) => (await staff.ok("POST", "/contacts", body)).contact.id;
  const first = await add({ name: "Ada", email: "a@example.com", attributes: { plan: "pro" } });
  const second = await add({
    email: "b@example.com",
    phone: "123",
    notes: "VIP",
    attributes: { plan: "free", seats: 3 },
  });
  const third = await add({ name: "Ada" });

  const { contact } = await staff.ok("POST", `/contacts/${first}/merge`, { contactId: second });
  expect(contact).toMatchObject({ email: "a@example.com", phone: "123", attributes: { plan: "pro", seats: 3 } });
  expect(contact.notes).toBe("VIP\n\nemail: b@example.com\n\nplan: free");
  await staff.ok("POST", `/contacts/${third}/merge`, { contactId: second });
  for (const id of [first, second]) expect((await staff.ok("GET", `/contacts/${id}`)).contact.id).toBe(third);
  expect((await staff.request("POST", `/contacts/${third}/merge`, { contactId: third })).status).toBe(400);
  const outsider = await porch.staff({ organizationId: await porch.createOrganization() });
  for (const id of [first, third]) expect((await outsider.request("GET", `/contacts/${id}`)).status).toBe(404);
  expect((await outsider.ok("GET", "/contacts?q=ada")).contacts).toEqual([]);
});

test("a merge keeps a verified detail that loses in the notes, whichever contact stays", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  for (const keepsVerified of [true, false]) {
    const token = await tokenOf(porch, { sub: `user-${keepsVerified}`, name: "Ada King" });
    const verified = (await contactOf(staff, await customer(porch, { token, email: "claim@example.com" }))).contact.id;
    const typed = (await staff.ok("POST", "/contacts", { name: "Ada", email: "ada@example.com" })).contact.id;
    const [kept, contactId] = keepsVerified ? [verified, typed] : [typed, verified];

    const { contact } = await staff.ok("POST", `/contacts/${kept}/merge`, { contactId });
    expect(contact).toMatchObject({ name: "Ada", email: "ada@example.com", notes: "name: Ada King" });
  }
});

test("a blocked contact cannot write, and a blocked address stops new visitors, not staff, until it ends", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const [pest, neighbour] = [await customer(porch), await customer(porch)];
  const socket = await pest.join();
  const path = `/contacts/${(await contactOf(staff, pest)).contact.id}`;
  const tries = async (visitor) => [
    (await visitor.request("POST", `${visitor.path}/messages`, { content: "Hi" })).status,
    (await visitor.request("POST", "/conversations", {})).status,
  ];

  await staff.ok("PATCH", path, { blocked: true });
  await socket.next("conversation:resolved");
  await pest.ok("POST", "/identify", signed(porch, "u2"));
  expect([await tries(pest), await tries(neighbour)]).toEqual([
    [403, 403],
    [201, 201],
  ]);

  await staff.ok("PUT", `${path}/address-block`, { hours: 2 });
  await porch.restart();
  expect(await tries(neighbour)).toEqual([403, 403]);
  expect((await porch.visitor().request("POST", "/conversations", {})).status).toBe(403);
  await staff.in(neighbour.conversationId).send("Staff share that address");
  porch.clock.advance({ hours: 2 });
  await staff.ok("PATCH", path, { blocked: false });
  expect([await tries(pest), await tries(neighbour)]).toEqual([
    [422, 201],
    [201, 201],
  ]);
});

test("people are found by any part of their details, and conversations by their contact or subject", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const zoe = await customer(porch, { name: "Zoë Müller", email: "zm@example.org", externalId: "ACME-77" });
  await staff.ok("POST", "/contacts", { name: "山田太郎", phone: "+44 20 7946 0123" });
  const { id } = await porch.visitor().start({ subject: "Crème brûlée torch" });
  const names = async (q) =>
    (await staff.ok("GET", `/contacts?q=${encodeURIComponent(q)}`)).contacts.map(({ name }) => name);

  for (const q of ["zoe", "ÜLL", "muller zo", "z", "@example.o", "cme-7"])
    expect(await names(q)).toEqual(["Zoë Müller"]);
  for (const q of ["山田", "郎", "79460123", "20-7946"]) expect(await names(q)).toEqual(["山田太郎"]);
  for (const q of ['"', "%", "zoe NOT", "whole:*", "\u0301", "\0"]) expect(await names(q)).toEqual([]);
  expect(ids((await staff.ok("GET", "/search?q=muller")).conversations)).toEqual([zoe.conversationId]);
  expect(ids((await staff.ok("GET", "/search?q=brulee")).conversations)).toEqual([id]);

  const first = await staff.ok("GET", "/contacts?limit=1&known=true");
  const second = await staff.ok("GET", `/contacts?limit=1&known=true&cursor=${first.cursor}`);
  expect([first.contacts[0].name, second.contacts[0].name, second.cursor]).toEqual(["山田太郎", "Zoë Müller", null]);
});

test("staff see where a visitor is without queries or fragments, and whether they are still there", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const read = async () => (await operator.ok("GET", `${operator.path}/context`)).context;
  const context = {
    page: "https://me:pw@shop.example/cart?token=1#x",
    referrer: "javascript:alert(1)",
    timeZone: "Asia/Tokyo",
  };
  await visitor.send({ content: "Hi", context });
  expect(await read()).toMatchObject({ page: "https://shop.example/cart", referrer: null, online: false });

  const socket = await visitor.join();
  await visitor.ok("PUT", `${visitor.path}/context`, { page: "https://shop.example/pay?card=1" });
  expect(await read()).toMatchObject({ page: "https://shop.example/pay", timeZone: "Asia/Tokyo", online: true });
  await socket.close();
  await eventually(async () => expect((await read()).online).toBe(false));
});

test("export, erasure and retention cover the whole contact", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const browsers = [
    await customer(porch, { ...signed(porch, "u1"), name: "Quetzalcoatl" }),
    await customer(porch, signed(porch, "u1")),
  ];
  for (const each of browsers) await each.send({ content: "Hi", context: { page: "https://shop.example/quetzal" } });
  const path = `/contacts/${(await contactOf(admin, browsers[0])).contact.id}`;
  await admin.ok("PATCH", path, { notes: "Likes quetzals" });
  await admin.ok("POST", "/contacts", { name: "Old" });

  const files = await new Bun.Archive(await admin.ok("GET", `${path}/export`)).files();
  expect([files.size, await files.get("contact/contact.json").text()]).toEqual([
    5,
    expect.stringContaining("Likes quetzals"),
  ]);
  expect((await (await porch.staff()).request("DELETE", path)).status).toBe(403);
  expect(await admin.ok("DELETE", path)).toEqual({ erased: { conversations: 2, messages: 2 } });
  expect(await Bun.file(`${porch.dataDir}/porch.db`).text()).not.toMatch(/uetzal/);
  expect(porch.core.sqlite.query("select * from visitors").all()).toEqual([]);

  porch.clock.advance({ days: 3 });
  await admin.ok("POST", "/contacts", { name: "New" });
  await admin.ok("PUT", "/retention", { days: 2 });
  await eventually(async () => expect((await admin.ok("GET", "/contacts")).contacts).toMatchObject([{ name: "New" }]));
});

test("a contact is found by a number as it is dialled at home, and with either apostrophe", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  await staff.ok("POST", "/contacts", { name: "Pat O’Brien", phone: "+44 20 7946 0123" });

  for (const q of ["020 7946 0123", "02079460123", "0044 20 7946 0123", "o'brien", "O’BRIEN"]) {
    expect((await staff.ok("GET", `/contacts?${new URLSearchParams({ q })}`)).contacts).toHaveLength(1);
  }
});
