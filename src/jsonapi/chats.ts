import * as z from "zod";
import type { Staff } from "../core/actor";
import { listChats, summarizeChats } from "../core/chats/summaries";
import { changeTeamChat, createTeamChat } from "../core/chats/team-chats";
import { findChat } from "../core/conversations/access";
import { Refusal } from "../core/refusal";
import { staffOnly } from "../http/access";
import { type Call, type Route, route } from "../http/route";
import { MAX_CHAT_MEMBERS, MAX_CHAT_NAME_LENGTH } from "../protocol/chats";
import { id, text, wholeNumber } from "../protocol/fields";
import { answerWith, type ChatResource, chatResource } from "../protocol/jsonapi";
import { requireNew, requireSame, resourceBody } from "./input";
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

const listParameters = {
  "page[size]": pageSize,
  "page[after]": wholeNumber(0, Number.MAX_SAFE_INTEGER).optional().describe("As given in `links.next`."),
  "filter[kind]": z.enum(["team", "support"]).optional(),
};

const changeMembers = (method: "POST" | "DELETE", action: "add" | "remove", summary: string): Route =>
  route({
    method,
    path: "/chats/:id/relationships/members",
    summary,
    description: "Answers with the members that the chat then has. When the last one leaves, the chat is erased.",
    access: staffOnly,
    body: members,
    response: chatResource.shape.relationships.shape.members,
    failures: ["unprocessable"],
    async handle(call) {
      await changeTeamChat(call.core, call.actor, call.params.id, { [action]: idsOf(call.body) }).catch(pointAtData);
      const [chat] = summarizeChats(call.core, call.actor, [call.params.id]).map(toChat);
      return chat?.relationships.members ?? { data: [] };
    },
  });

export const chatRoutes: Route[] = [
  route({
    method: "POST",
    path: "/chats",
    summary: "Start a team chat",
    description: "Its creator is a member.",
    access: staffOnly,
    query: parameters({}),
    body: resourceBody("chat", { name }, { members: members.optional() }),
    status: 201,
    response: answerWith(chatResource),
    failures: ["conflict", "unprocessable", "not_found"],
    async handle(call) {
      const presenter = new Presenter(call, "chat");
      const { attributes, relationships } = call.body.data;
      requireNew(call.body.data, WRITABLE);
      const chatId = await createTeamChat(call.core, call.actor, attributes.name, idsOf(relationships.members) ?? []);
      return presenter.answer(read(call, chatId));
    },
  }),

  route({
    method: "GET",
    path: "/chats",
    summary: "List my team chats and the organization's support conversations",
    description: "Most recently active first.",
    access: staffOnly,
    query: parameters(listParameters),
    response: answerWith(z.array(chatResource)),
    handle(call) {
      const presenter = new Presenter(call, "chat", Object.keys(listParameters));
      const { "page[size]": size, "page[after]": beforeSeq, "filter[kind]": kind } = call.query;
      const found = listChats(call.core, call.actor, { kind, beforeSeq, limit: size + 1 });
      const page = found.slice(0, size);
      return presenter.page(page.map(toChat), found.length > size ? page.at(-1)?.row.activitySeq : undefined);
    },
  }),

  route({
    method: "GET",
    path: "/chats/:id",
    summary: "Get a chat",
    access: staffOnly,
    query: parameters({}),
    response: answerWith(chatResource),
    handle: (call) =>
      new Presenter(call, "chat").answer(read(call, findChat(call.core, call.actor, call.params.id).id)),
  }),

  route({
    method: "PATCH",
    path: "/chats/:id",
    summary: "Rename a team chat, or replace its members",
    access: staffOnly,
    query: parameters({}),
    body: resourceBody("chat", { name: name.optional() }, { members: members.optional() }),
    response: answerWith(chatResource),
    failures: ["conflict", "unprocessable"],
    async handle(call) {
      const { core, actor, params, body } = call;
      const presenter = new Presenter(call, "chat");
      requireSame(body.data, read(call, findChat(core, actor, params.id).id), WRITABLE);
      const change = { name: body.data.attributes.name, memberIds: idsOf(body.data.relationships.members) };
      await changeTeamChat(core, actor, params.id, change);
      return presenter.answer(read(call, params.id));
    },
  }),

  changeMembers("POST", "add", "Add members to a team chat"),
  changeMembers("DELETE", "remove", "Remove members from a team chat, or leave it"),
];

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
