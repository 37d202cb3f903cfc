import * as z from "zod";
import { giveFeedback } from "../core/reactions/feedbacks";
import { createdOrRepeated } from "../http/plugin";
import { MAX_FEEDBACK_LENGTH } from "../protocol/chats";
import { text } from "../protocol/fields";
import { answerWith, feedbackRating, feedbackResource } from "../protocol/jsonapi";
import { addressIn, requireNew, resourceBody } from "./input";
import { jsonApi } from "./plugin";
import { Presenter } from "./presenter";
import { parameters } from "./query";
import { toFeedback } from "./resources";

const comment = z.preprocess(
  (given) => (typeof given === "string" && given.trim() === "" ? null : given),
  text(MAX_FEEDBACK_LENGTH).nullable(),
);

export const feedbackRoutes = jsonApi().post(
  "/chats/:id/messages/:messageId/feedbacks",
  async (call) => {
    const { core, actor, params, body } = call;
    const presenter = new Presenter(call, "agent_message_feedback");
    requireNew(body.data, ["rating", "comment"]);
    const { rating, comment = null } = body.data.attributes;
    const { feedback, replaced } = await giveFeedback(core, actor, addressIn(params), { rating, comment });
    return call.status(replaced ? 200 : 201, presenter.answer(toFeedback(feedback)));
  },
  {
    staffOnly: true,
    query: parameters({}),
    body: resourceBody("agent_message_feedback", { rating: feedbackRating, comment: comment.optional() }, {}),
    response: createdOrRepeated(answerWith(feedbackResource)),
    failures: ["conflict", "unprocessable"],
    detail: {
      summary: "Rate one of the assistant's messages",
      description: "Rating it again replaces my earlier feedback, and answers 200.",
    },
  },
);
