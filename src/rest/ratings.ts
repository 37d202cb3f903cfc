import * as z from "zod";
import { findRating, rateConversation } from "../core/ratings/ratings";
import { visitorOnly, visitorOrStaff } from "../http/access";
import { type Route, route } from "../http/route";
import { newRating, rating } from "../protocol/ratings";

export const ratingRoutes: Route[] = [
  route({
    method: "GET",
    path: "/conversations/:id/rating",
    summary: "Read a conversation's rating",
    access: visitorOrStaff,
    response: z.object({ rating: rating.nullable() }),
    handle: ({ core, actor, params }) => ({ rating: findRating(core, actor, params.id) }),
  }),
  route({
    method: "POST",
    path: "/conversations/:id/rating",
    summary: "Rate a resolved conversation, once",
    access: visitorOnly,
    body: newRating,
    status: 201,
    response: z.object({ rating }),
    failures: ["conflict"],
    handle: async ({ core, actor, params, body }) => ({ rating: await rateConversation(core, actor, params.id, body) }),
  }),
  route({
    method: "PUT",
    path: "/conversations/:id/rating",
    summary: "Rate a resolved conversation, or replace a rating within an hour of first giving it",
    access: visitorOnly,
    body: newRating,
    response: z.object({ rating }),
    failures: ["conflict"],
    handle: async ({ core, actor, params, body }) => ({
      rating: await rateConversation(core, actor, params.id, body, { revise: true }),
    }),
  }),
];
