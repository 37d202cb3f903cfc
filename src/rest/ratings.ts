import * as z from "zod";
import { findRating, rateConversation } from "../core/ratings/ratings";
import { newRating, rating } from "../protocol/ratings";
import { type RestPlugin, rest } from "./plugin";

/** Also served under `/widget`. */
export const sharedRatingRoutes = (plugin: RestPlugin) =>
  plugin
    .get("/conversations/:id/rating", ({ core, actor, params }) => ({ rating: findRating(core, actor, params.id) }), {
      visitorOrStaff: true,
      response: z.object({ rating: rating.nullable() }),
      detail: { summary: "Read a conversation's rating" },
    })
    .post(
      "/conversations/:id/rating",
      async ({ core, actor, params, body, status }) =>
        status(201, { rating: await rateConversation(core, actor, params.id, body) }),
      {
        visitorOnly: true,
        body: newRating,
        response: { 201: z.object({ rating }) },
        failures: ["conflict"],
        detail: { summary: "Rate a resolved conversation, once" },
      },
    )
    .put(
      "/conversations/:id/rating",
      async ({ core, actor, params, body }) => ({
        rating: await rateConversation(core, actor, params.id, body, { revise: true }),
      }),
      {
        visitorOnly: true,
        body: newRating,
        response: z.object({ rating }),
        failures: ["conflict"],
        detail: { summary: "Rate a resolved conversation, or replace a rating within an hour of first giving it" },
      },
    );

export const ratingRoutes = sharedRatingRoutes(rest("Ratings and reports"));
