import { react, removeReaction } from "../core/reactions/reactions";
import { createdOrRepeated } from "../http/plugin";
import { text } from "../protocol/fields";
import { answerWith, reactionResource } from "../protocol/jsonapi";
import { addressIn, requireNew, resourceBody } from "./input";
import { jsonApi } from "./plugin";
import { Presenter } from "./presenter";
import { parameters } from "./query";
import { toReaction } from "./resources";

export const reactionRoutes = jsonApi()
  .post(
    "/chats/:id/messages/:messageId/reactions",
    async (call) => {
      const { core, actor, params, body } = call;
      const presenter = new Presenter(call, "message_reaction");
      requireNew(body.data, ["emoji"]);
      const { reaction, repeated } = await react(core, actor, addressIn(params), body.data.attributes.emoji);
      return call.status(repeated ? 200 : 201, presenter.answer(toReaction(reaction, params.messageId)));
    },
    {
      staffOnly: true,
      query: parameters({}),
      body: resourceBody("message_reaction", { emoji: text(16) }, {}),
      response: createdOrRepeated(answerWith(reactionResource)),
      failures: ["conflict", "unprocessable"],
      detail: { summary: "React to a message", description: "Repeating an emoji answers 200 with the first reaction." },
    },
  )
  .delete(
    "/chats/:id/messages/:messageId/reactions/:reactionId",
    async (call) => {
      const { core, actor, params } = call;
      const presenter = new Presenter(call, "message_reaction");
      const reaction = await removeReaction(core, actor, addressIn(params), params.reactionId);
      return presenter.answer(toReaction(reaction, params.messageId));
    },
    {
      staffOnly: true,
      query: parameters({}),
      response: answerWith(reactionResource),
      detail: { summary: "Take back one of my reactions" },
    },
  );
