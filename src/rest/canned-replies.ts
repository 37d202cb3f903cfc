import * as z from "zod";
import {
  createCannedReply,
  deleteCannedReply,
  editCannedReply,
  listCannedReplies,
} from "../core/canned-replies/canned-replies";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { cannedReply, cannedReplyEdit, newCannedReply } from "../protocol/canned-replies";
import { success } from "../protocol/fields";

export const cannedReplyRoutes: Route[] = [
  route({
    method: "GET",
    path: "/canned-replies",
    summary: "List the canned replies, by shortcut",
    access: staffOnly,
    response: z.object({ cannedReplies: z.array(cannedReply) }),
    handle: ({ core, actor }) => ({ cannedReplies: listCannedReplies(core, actor) }),
  }),

  route({
    method: "POST",
    path: "/canned-replies",
    summary: "Save a canned reply",
    access: staffOnly,
    body: newCannedReply,
    status: 201,
    response: z.object({ cannedReply }),
    failures: ["conflict", "unprocessable"],
    handle: async ({ core, actor, body }) => ({ cannedReply: await createCannedReply(core, actor, body) }),
  }),

  route({
    method: "PATCH",
    path: "/canned-replies/:id",
    summary: "Change a canned reply",
    description: "`contentFormat` is read only together with `content`.",
    access: staffOnly,
    body: cannedReplyEdit,
    response: z.object({ cannedReply }),
    failures: ["conflict"],
    handle: async ({ core, actor, params, body }) => ({
      cannedReply: await editCannedReply(core, actor, params.id, body),
    }),
  }),

  route({
    method: "DELETE",
    path: "/canned-replies/:id",
    summary: "Delete a canned reply",
    access: staffOnly,
    response: success,
    async handle({ core, actor, params }) {
      await deleteCannedReply(core, actor, params.id);
      return { success: true as const };
    },
  }),
];
