import * as z from "zod";
import {
  createCannedReply,
  deleteCannedReply,
  editCannedReply,
  listCannedReplies,
} from "../core/canned-replies/canned-replies";
import { cannedReply, cannedReplyEdit, newCannedReply } from "../protocol/canned-replies";
import { success } from "../protocol/fields";
import { rest } from "./plugin";

export const cannedReplyRoutes = rest("Canned replies")
  .get("/canned-replies", ({ core, actor }) => ({ cannedReplies: listCannedReplies(core, actor) }), {
    staffOnly: true,
    response: z.object({ cannedReplies: z.array(cannedReply) }),
    detail: { summary: "List the canned replies, by shortcut" },
  })
  .post(
    "/canned-replies",
    async ({ core, actor, body, status }) => status(201, { cannedReply: await createCannedReply(core, actor, body) }),
    {
      staffOnly: true,
      body: newCannedReply,
      response: { 201: z.object({ cannedReply }) },
      failures: ["conflict", "unprocessable"],
      detail: { summary: "Save a canned reply" },
    },
  )
  .patch(
    "/canned-replies/:id",
    async ({ core, actor, params, body }) => ({
      cannedReply: await editCannedReply(core, actor, params.id, body),
    }),
    {
      staffOnly: true,
      body: cannedReplyEdit,
      response: z.object({ cannedReply }),
      failures: ["conflict"],
      detail: {
        summary: "Change a canned reply",
        description: "`contentFormat` is read only together with `content`.",
      },
    },
  )
  .delete(
    "/canned-replies/:id",
    async ({ core, actor, params }) => {
      await deleteCannedReply(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Delete a canned reply" } },
  );
