import * as z from "zod";
import { addBookmark, listBookmarks, removeBookmark } from "../core/chats/bookmarks";
import { giveFeedback } from "../core/chats/feedbacks";
import { react, removeReaction } from "../core/chats/reactions";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { MAX_FEEDBACK_LENGTH } from "../protocol/chats";
import { id, text } from "../protocol/fields";
import { answerWith, bookmarkResource, feedbackRating, feedbackResource, reactionResource } from "../protocol/jsonapi";
import { addressIn, requireNew, resourceBody } from "./input";
import { Presenter } from "./presenter";
import { pageSize, parameters } from "./query";
import { toBookmark, toFeedback, toReaction } from "./resources";

const comment = z.preprocess(
  (given) => (typeof given === "string" && given.trim() === "" ? null : given),
  text(MAX_FEEDBACK_LENGTH).nullable(),
);

const listParameters = {
  "page[size]": pageSize,
  "page[after]": id.optional().describe("The last bookmark of the page before."),
  "filter[chat_id]": id.optional(),
};

export const markRoutes: Route[] = [
  route({
    method: "POST",
    path: "/chats/:id/messages/:messageId/reactions",
    summary: "React to a message",
    description: "Repeating an emoji answers 200 with the first reaction.",
    access: staffOnly,
    query: parameters({}),
    body: resourceBody("message_reaction", { emoji: text(16) }, {}),
    status: 201,
    repeatable: true,
    response: answerWith(reactionResource),
    failures: ["conflict", "unprocessable"],
    async handle(call) {
      const { core, actor, params, body } = call;
      const presenter = new Presenter(call, "message_reaction");
      requireNew(body.data, ["emoji"]);
      const { reaction, repeated } = await react(core, actor, addressIn(params), body.data.attributes.emoji);
      if (repeated) call.reply.status = 200;
      return presenter.answer(toReaction(reaction, params.messageId));
    },
  }),

  route({
    method: "DELETE",
    path: "/chats/:id/messages/:messageId/reactions/:reactionId",
    summary: "Take back one of my reactions",
    access: staffOnly,
    query: parameters({}),
    response: answerWith(reactionResource),
    async handle(call) {
      const { core, actor, params } = call;
      const presenter = new Presenter(call, "message_reaction");
      const reaction = await removeReaction(core, actor, addressIn(params), params.reactionId);
      return presenter.answer(toReaction(reaction, params.messageId));
    },
  }),

  route({
    method: "PUT",
    path: "/chats/:id/messages/:messageId/bookmark",
    summary: "Bookmark a message's thread, for myself",
    access: staffOnly,
    query: parameters({}),
    response: answerWith(bookmarkResource),
    async handle(call) {
      const presenter = new Presenter(call, "thread_bookmark");
      return presenter.answer(toBookmark(await addBookmark(call.core, call.actor, addressIn(call.params))));
    },
  }),

  route({
    method: "DELETE",
    path: "/chats/:id/messages/:messageId/bookmark",
    summary: "Remove my bookmark",
    description: "Answers with the bookmark that was removed, or null.",
    access: staffOnly,
    query: parameters({}),
    response: answerWith(bookmarkResource.nullable()),
    async handle(call) {
      const presenter = new Presenter(call, "thread_bookmark");
      const removed = await removeBookmark(call.core, call.actor, addressIn(call.params));
      return presenter.answer(removed ? toBookmark(removed) : null);
    },
  }),

  route({
    method: "GET",
    path: "/thread_bookmarks",
    summary: "List my bookmarks",
    description: "Newest first.",
    access: staffOnly,
    query: parameters(listParameters),
    response: answerWith(z.array(bookmarkResource)),
    handle(call) {
      const presenter = new Presenter(call, "thread_bookmark", Object.keys(listParameters));
      const { "page[size]": size, "page[after]": olderThan, "filter[chat_id]": chatId } = call.query;
      const found = listBookmarks(call.core, call.actor, { chatId, olderThan, limit: size + 1 });
      const page = found.slice(0, size).map(toBookmark);
      return presenter.page(page, found.length > size ? page.at(-1)?.id : undefined);
    },
  }),

  route({
    method: "POST",
    path: "/chats/:id/messages/:messageId/feedbacks",
    summary: "Rate one of the assistant's messages",
    description: "Rating it again replaces my earlier feedback, and answers 200.",
    access: staffOnly,
    query: parameters({}),
    body: resourceBody("agent_message_feedback", { rating: feedbackRating, comment: comment.optional() }, {}),
    status: 201,
    repeatable: true,
    response: answerWith(feedbackResource),
    failures: ["conflict", "unprocessable"],
    async handle(call) {
      const { core, actor, params, body } = call;
      const presenter = new Presenter(call, "agent_message_feedback");
      requireNew(body.data, ["rating", "comment"]);
      const { rating, comment = null } = body.data.attributes;
      const { feedback, replaced } = await giveFeedback(core, actor, addressIn(params), { rating, comment });
      if (replaced) call.reply.status = 200;
      return presenter.answer(toFeedback(feedback));
    },
  }),
];
