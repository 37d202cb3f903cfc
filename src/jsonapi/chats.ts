import * as z from "zod";
import type { Staff } from "../core/actor";
import { findChat } from "../core/chats/access";
import type { Core } from "../core/core";
import { Refusal } from "../core/refusal";
import { listChats, summarizeChats } from "../core/team-chats/summaries";
import { changeTeamChat, createTeamChat } from "../core/team-chats/team-chats";
import type { Call } from "../http/call";
import { MAX_CHAT_MEMBERS, MAX_CHAT_NAME_LENGTH } from "../protocol/chats";
import { id, text, wholeNumber } from "../protocol/fields";
import { answerWith, type ChatResource, chatResource } from "../protocol/jsonapi";
import { requireNew, requireSame, resourceBody } from "./input";
import { jsonApi } from "./plugin";
import { Presenter } from "./presenter";
import { namesType, pageSize, parameters } from "./query";
import { toChat } from "./resources";

const WRITABLE = ["name", "members"];
const name = text(MAX_CHAT_NAME_LENGTH);

const members = z.object({
  data: z
    .array(z.object({ type: z.string().refine((type) => namesType(type, "user"), 'must be "user"'), id }))
    .max(MAX_CHAT_MEMBERS),
});

const membersAnswer = chatResource.shape.relationships.shape.members;

const listParameters = {
  "page[size]": pageSize,
  "page[after]": wholeNumber(0, Number.MAX_SAFE_INTEGER).optional().describe("As given in `links.next`."),
  "filter[kind]": z.enum(["team", "support"]).optional(),
};

export const chatRoutes = jsonApi()
  .post(
    "/chats",
    async (call) => {
      const presenter = new Presenter(call, "chat");
      const { attributes, relationships } = call.body.data;
      requireNew(call.body.data, WRITABLE);
      const chatId = await createTeamChat(call.core, call.actor, attributes.name, idsOf(relationships.members) ?? []);
      return call.status(201, presenter.answer(read(call, chatId)));
    },
    {
      staffOnly: true,
      query: parameters({}),
      body: resourceBody("chat", { name }, { members: members.optional() }),
      response: { 201: answerWith(chatResource) },
      failures: ["conflict", "unprocessable", "not_found"],
      detail: { summary: "Start a team chat", description: "Its creator is a member." },
    },
  )
  .get(
    "/chats",
    (call) => {
      const presenter = new Presenter(call, "chat", Object.keys(listParameters));
      const { "page[size]": size, "page[after]": beforeSeq, "filter[kind]": kind } = call.query;
      const found = listChats(call.core, call.actor, { kind, beforeSeq, limit: size + 1 });
      const page = found.slice(0, size);
      return presenter.page(page.map(toChat), found.length > size ? page.at(-1)?.row.activitySeq : undefined);
    },
    {
      staffOnly: true,
      query: parameters(listParameters),
      response: answerWith(z.array(chatResource)),
      detail: {
        summary: "List my team chats and the organization's support conversations",
        description: "Most recently active first.",
      },
    },
  )
  .get(
    "/chats/:id",
    (call) => new Presenter(call, "chat").answer(read(call, findChat(call.core, call.actor, call.params.id).id)),
    { staffOnly: true, query: parameters({}), response: answerWith(chatResource), detail: { summary: "Get a chat" } },
  )
  .patch(
    "/chats/:id",
    async (call) => {
      const { core, actor, params, body } = call;
      const presenter = new Presenter(call, "chat");
      requireSame(body.data, read(call, findChat(core, actor, params.id).id), WRITABLE);
      const change = { name: body.data.attributes.name, memberIds: idsOf(body.data.relationships.members) };
      await changeTeamChat(core, actor, params.id, change);
      return presenter.answer(read(call, params.id));
    },
    {
      staffOnly: true,
      query: parameters({}),
      body: resourceBody("chat", { name: name.optional() }, { members: members.optional() }),
      response: answerWith(chatResource),
      failures: ["conflict", "unprocessable"],
      detail: { summary: "Rename a team chat, or replace its members" },
    },
  )
  .post(
    "/chats/:id/relationships/members",
    ({ core, actor, params, body }) => changeMembers(core, actor, params.id, { add: idsOf(body) }),
    {
      staffOnly: true,
      body: members,
      response: membersAnswer,
      failures: ["unprocessable"],
      detail: {
        summary: "Add members to a team chat",
        description: "Answers with the members that the chat then has.",
      },
    },
  )
  .delete(
    "/chats/:id/relationships/members",
    ({ core, actor, params, body }) => changeMembers(core, actor, params.id, { remove: idsOf(body) }),
    {
      staffOnly: true,
      body: members,
      response: membersAnswer,
      failures: ["unprocessable"],
      detail: {
        summary: "Remove members from a team chat, or leave it",
        description: "Answers with the members that the chat then has. When the last one leaves, the chat is erased.",
      },
    },
  );

async function changeMembers(
  core: Core,
  staff: Staff,
  chatId: string,
  change: { add?: string[]; remove?: string[] },
): Promise<z.output<typeof membersAnswer>> {
  await changeTeamChat(core, staff, chatId, change).catch(pointAtData);
  return summarizeChats(core, staff, [chatId]).map(toChat)[0]?.relationships.members ?? { data: [] };
}

function read({ core, actor }: Call & { actor: Staff }, chatId: string): ChatResource {
  return summarizeChats(core, actor, [chatId]).map(toChat)[0] as ChatResource;
}

function idsOf(relationship: z.infer<typeof members> | undefined): string[] | undefined {
  return relationship?.data.map((member) => member.id);
}

/** In a request to the relationship itself, the members are the whole of `data`. */
function pointAtData(error: unknown): never {
  if (!(error instanceof Refusal) || error.details.field !== "members") throw error;
  throw new Refusal(error.reason === "bad_request" ? "unprocessable" : error.reason, error.message, { field: "data" });
}
