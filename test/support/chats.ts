import { expect } from "bun:test";
import { sendMessage } from "../../src/core/messages/send";
import { users } from "../../src/store/schema/accounts";

export const resource = (type, attributes, more = {}) => ({ data: { type, attributes, ...more } });

export const linkTo = (people) => ({ data: people.map(({ id }) => ({ type: "user", id })) });

/** Answers with the chat's id. */
export async function createChat(creator, name, others = []) {
  const body = resource("chat", { name }, { relationships: { members: linkTo(others) } });
  return (await creator.ok("POST", "/chats", body)).data.id;
}

/** A team chat of Ada and Ben, and Cleo, who is not in it. All three act on that chat. */
export async function teamChat(porch, name = "Shipping") {
  const people = await Promise.all(["Ada", "Ben", "Cleo"].map((name) => porch.staff({ name })));
  const id = await createChat(people[0], name, [people[1]]);
  const [ada, ben, cleo] = people.map((person) => person.in(id));
  return { id, ada, ben, cleo };
}

export const messagesPath = (staff) => `/chats/${staff.conversationId}/messages`;

export const pathOf = (staff, message) => `${messagesPath(staff)}/${message.id}`;

/** Through the JSON:API. Answers with the message's resource. */
export async function write(staff, content, attributes = {}) {
  return (await staff.ok("POST", messagesPath(staff), resource("message", { content, ...attributes }))).data[0];
}

export async function react(staff, message, emoji) {
  return (await staff.ok("POST", `${pathOf(staff, message)}/reactions`, resource("message_reaction", { emoji }))).data;
}

/** A message by the organization's assistant, without a model behind it. */
export async function assistantWrites(porch, staff, content) {
  const { core } = porch;
  const { organizationId } = (await staff.ok("GET", "/me")).user;
  const id = crypto.randomUUID();
  const assistant = { id, organizationId, name: "Assistant", role: "assistant" };
  await core.writer.commit((tx) => {
    tx.db
      .insert(users)
      .values({ ...assistant, createdAt: new Date().toISOString() })
      .run();
  });
  const actor = { ...assistant, kind: "staff", credentialId: null };
  const draft = { content, contentFormat: "plain" };
  return (await sendMessage(core, actor, staff.conversationId, draft, { maxLength: 5000 })).message;
}

export function expectError(response, status, source) {
  expect(response.headers.get("content-type")).toBe("application/vnd.api+json");
  expect({ status: response.status, source: response.body.errors?.[0].source }).toEqual({ status, source });
  expect(response.body.errors[0]).toMatchObject({ status: String(status), detail: expect.any(String) });
}
