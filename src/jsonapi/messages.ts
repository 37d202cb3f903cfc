import * as z from "zod";
import type { Staff } from "../core/actor";
import { findChat } from "../core/chats/access";
import type { Core } from "../core/core";
import { findMessage } from "../core/messages/find";
import { editHtml, sendHtml } from "../core/messages/html";
import { deleteMessage } from "../core/messages/modify";
import { presentMessages, presentOneMessage } from "../core/messages/present";
import { newestMessages } from "../core/messages/threads";
import { invalid } from "../core/refusal";
import type { Call } from "../http/call";
import type { FailureCode } from "../http/failure";
import { createdOrRepeated } from "../http/plugin";
import { id } from "../protocol/fields";
import { type Answer, answerWith, type MessageResource, messageResource } from "../protocol/jsonapi";
import { type FileDraft, type Message, messageDraft } from "../protocol/messages";
import { addressIn, requireNew, requireSame, resourceBody } from "./input";
import { jsonApi } from "./plugin";
import { Presenter } from "./presenter";
import { pageSize, parameters } from "./query";

const content = z.string().describe("HTML, with up to 10,000 characters of visible text.");
const documents = messageDraft.shape.documents.nullable();

const newAttributes = {
  content,
  parent_message_id: messageDraft.shape.parentMessageId,
  message_documents: documents,
  private: z.boolean().nullish().describe("In a support conversation: write a note."),
  client_message_id: messageDraft.shape.clientMessageId,
};

const listParameters = {
  "page[size]": pageSize,
  "page[after]": id.optional().describe("The last message of the page before."),
  "filter[parent_message_id]": z
    .union([z.literal("null"), id], 'must be a UUID or "null"')
    .optional()
    .describe("The replies to this message; or with `null`, the messages that are not replies."),
};

const messageUpdate = resourceBody("message", { content: content.optional(), message_documents: documents }, {});

/** Made anew for each route, because Elysia changes the options that it is given. */
const updateOptions = () => ({
  staffOnly: true as const,
  query: parameters({}),
  body: messageUpdate,
  response: answerWith(messageResource),
  failures: ["conflict", "unprocessable", "edit_window_expired"] satisfies FailureCode[],
  detail: { summary: "Edit one of my messages", description: "In a support conversation, within 15 minutes." },
});

export const messageRoutes = jsonApi()
  .post(
    "/chats/:id/messages",
    async (call) => {
      const presenter = new Presenter(call, "message");
      requireNew(call.body.data, Object.keys(newAttributes));
      const { attributes } = call.body.data;
      const { message, repeated } = await sendHtml(call.core, call.actor, call.params.id, {
        content: attributes.content,
        parentMessageId: attributes.parent_message_id,
        documents: attributes.message_documents ?? undefined,
        private: attributes.private ?? undefined,
        clientMessageId: attributes.client_message_id,
      });
      const usualInclude = message.documents.length > 0 ? [["message_documents"]] : undefined;
      return call.status(repeated ? 200 : 201, presenter.answer(presenter.messages([message]), usualInclude));
    },
    {
      staffOnly: true,
      query: parameters({}),
      body: resourceBody("message", newAttributes, {}),
      response: createdOrRepeated(answerWith(z.array(messageResource))),
      failures: ["conflict", "unprocessable", "conversation_not_active"],
      detail: {
        summary: "Write a message",
        description: "`data` is an array of one. A repeated `client_message_id` answers 200 with the first message.",
      },
    },
  )
  .get(
    "/chats/:id/messages",
    (call) => {
      const { core, actor, params, query } = call;
      const presenter = new Presenter(call, "message", Object.keys(listParameters));
      const { "page[size]": size, "page[after]": olderThan, "filter[parent_message_id]": parent } = query;
      const parentMessageId = parent === "null" ? null : parent;
      const rows = newestMessages(core, actor, params.id, { parentMessageId, olderThan, limit: size + 1 });
      const page = presenter.messages(presentMessages(core, actor, rows.slice(0, size)));
      return presenter.page(page, rows.length > size ? page.at(-1)?.id : undefined);
    },
    {
      staffOnly: true,
      query: parameters(listParameters),
      response: answerWith(z.array(messageResource)),
      detail: {
        summary: "List a chat's messages",
        description: "Newest first, replies included. `sort` is not supported.",
      },
    },
  )
  .get(
    "/chats/:id/messages/:messageId",
    (call) => {
      const { core, actor, params } = call;
      const presenter = new Presenter(call, "message");
      return presenter.answer(presenter.message(read(core, actor, params)));
    },
    {
      staffOnly: true,
      query: parameters({}),
      response: answerWith(messageResource),
      detail: { summary: "Get a message" },
    },
  )
  .put("/chats/:id/messages/:messageId", update, updateOptions())
  .patch("/chats/:id/messages/:messageId", update, updateOptions())
  .delete(
    "/chats/:id/messages/:messageId",
    async (call) => {
      const presenter = new Presenter(call, "message");
      return presenter.answer(presenter.message(await deleteMessage(call.core, call.actor, addressIn(call.params))));
    },
    {
      staffOnly: true,
      query: parameters({}),
      response: answerWith(messageResource),
      failures: ["edit_window_expired"],
      detail: {
        summary: "Delete one of my messages, and its documents",
        description: "Answers with the message, emptied. Replies to it stay.",
      },
    },
  );

async function update(
  call: Call & { actor: Staff; params: { id: string; messageId: string }; body: z.output<typeof messageUpdate> },
): Promise<Answer<MessageResource>> {
  const { core, actor, params } = call;
  const presenter = new Presenter(call, "message");
  const current = read(core, actor, params);
  const { message_documents, ...attributes } = call.body.data.attributes;
  requireSame({ ...call.body.data, attributes }, presenter.message(current), ["content"]);
  if (message_documents && namesOf(message_documents) !== namesOf(current.documents)) {
    throw invalid("data.attributes.message_documents", "cannot be updated");
  }
  return presenter.answer(presenter.message(await editHtml(core, actor, addressIn(params), attributes.content)));
}

function read(core: Core, staff: Staff, params: { id: string; messageId: string }): Message {
  const chat = findChat(core, staff, params.id);
  return presentOneMessage(core, staff, findMessage(core, staff, chat.id, params.messageId));
}

function namesOf(files: FileDraft[]): string {
  return JSON.stringify(files.map(({ name, extension }) => [name, extension]));
}
