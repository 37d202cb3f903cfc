import { expect, test } from "bun:test";
import { PASSWORD, startPorch } from "../../support/porch";
import { attempt, isSignedIn, openSocket, secretOf, signIn, withCookie } from "../../support/sign-in";

const accept = (porch, { link }) =>
  porch.anonymous.request("POST", "/auth/accept-invite", { secret: secretOf(link), name: "Grace", password: PASSWORD });
const invite = (admin, email = "grace@shop.example", role = undefined) => admin.ok("POST", "/invites", { email, role });

test("an invite's link lets one person join the inviter's organization, in the role chosen", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin", name: "Ada", organizationId: await porch.createOrganization() });
  const sent = await invite(admin, " Grace@Shop.example ", "admin");
  expect(sent).toMatchObject({ emailed: false, link: expect.stringContaining(`${porch.url}/invite#`) });
  expect(await admin.ok("GET", "/invites")).toEqual({ invites: [sent.invite] });
  const opened = await porch.anonymous.ok("POST", "/auth/open-invite", { secret: secretOf(sent.link) });
  expect(opened).toEqual({ email: "grace@shop.example", role: "admin", invitedByName: "Ada" });

  const answers = await Promise.all([accept(porch, sent), accept(porch, sent)]);

  expect(answers.map(({ status }) => status).sort()).toEqual([201, 404]);
  const grace = withCookie(
    porch,
    answers.find(({ status }) => status === 201),
  );
  expect((await grace.ok("GET", "/me")).user).toMatchObject({ role: "admin", organizationId: admin.organizationId });
  expect(await admin.ok("GET", "/invites")).toEqual({ invites: [] });
});

test.each([
  ["it is withdrawn", ({ admin, sent }) => admin.ok("DELETE", `/invites/${sent.invite.id}`)],
  ["a newer one replaces it", ({ admin }) => invite(admin)],
  ["seven days pass", ({ porch }) => porch.clock.advance({ days: 7 })],
  ["its sender becomes an operator", ({ admin, boss }) => boss.ok("PATCH", `/users/${admin.id}`, { role: "operator" })],
  ["its sender is removed", ({ admin, boss }) => boss.ok("DELETE", `/users/${admin.id}`)],
])("an invite stops working when %s", async (_, end) => {
  await using porch = await startPorch();
  const [admin, boss] = [await porch.staff({ role: "admin" }), await porch.staff({ role: "admin" })];
  const sent = await invite(admin);

  await end({ porch, admin, boss, sent });

  expect((await accept(porch, sent)).status).toBe(404);
  expect((await boss.ok("GET", "/invites")).invites).not.toContainEqual(sent.invite);
});

test("inviting says who is already a colleague, but not who works for another organization", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const outsider = await porch.staff({ organizationId: await porch.createOrganization() });

  expect((await admin.request("POST", "/invites", { email: admin.email })).status).toBe(409);
  const sent = await invite(admin, outsider.email);

  expect((await accept(porch, sent)).status).toBe(409);
  expect((await attempt(porch, outsider)).body.user.id).toBe(outsider.id);
});

test("a new role holds from the next request", async () => {
  await using porch = await startPorch();
  const [admin, operator] = [await porch.staff({ role: "admin" }), await porch.staff()];

  await admin.ok("PATCH", `/users/${operator.id}`, { role: "admin" });
  await operator.ok("PATCH", `/users/${admin.id}`, { role: "operator" });

  expect((await admin.request("GET", "/invites")).status).toBe(403);
});

test("the last admin stays, even when two step down at once", async () => {
  await using porch = await startPorch();
  const admins = [await porch.staff({ role: "admin" }), await porch.staff({ role: "admin" })];
  await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });

  const answers = await Promise.all(
    admins.map((admin) => admin.request("PATCH", `/users/${admin.id}`, { role: "operator" })),
  );

  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  const last = admins[answers.findIndex(({ status }) => status === 409)];
  expect((await last.request("DELETE", `/users/${last.id}`)).body.message).toContain("last admin");
});

test("someone removed loses every way in, their conversations and their chats, and what they wrote stays", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const admin = await porch.staff({ role: "admin" });
  await operator.send("Let me look");
  const members = { data: [{ type: "user", id: operator.id }] };
  const chat = await admin.ok("POST", "/chats", {
    data: { type: "chat", attributes: { name: "Team" }, relationships: { members } },
  });
  const browser = await signIn(porch, operator);
  const [theirs, visitors, admins] = [await openSocket(browser), await visitor.join(), await openSocket(admin)];

  await admin.ok("DELETE", `/users/${operator.id}`);

  expect((await theirs.closed).code).toBe(1008);
  expect([await isSignedIn(operator), await isSignedIn(browser), (await attempt(porch, operator)).status]).toEqual([
    false,
    false,
    401,
  ]);
  expect(await visitors.next("conversation:released")).toEqual({ conversationId: id });
  expect(await admins.next("chat:updated")).toEqual({ conversationId: chat.data.id });
  expect((await admin.ok("GET", `/chats/${chat.data.id}`)).data.relationships.members.data).toMatchObject([
    { id: admin.id },
  ]);
  expect(await admin.in(id).conversation()).toMatchObject({ status: "pending", assignedTo: null });
  expect(await visitor.history()).toMatchObject([{ content: "Let me look", senderName: operator.name }]);
  expect((await admin.ok("GET", "/users")).users).toMatchObject([{ id: admin.id }]);
  expect((await accept(porch, await invite(admin, operator.email))).status).toBe(201);
});
