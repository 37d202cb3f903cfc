import * as z from "zod";
import { listEvents } from "../core/conversations/events";
import { getForStaff } from "../core/conversations/present";
import { markUnread } from "../core/conversations/unread";
import { actOnMany } from "../core/queue/bulk";
import { editConversation } from "../core/queue/edit";
import { listMentions } from "../core/queue/mentions";
import { deleteView, listViews, saveView } from "../core/queue/views";
import { staffConversation } from "../protocol/conversations";
import { success } from "../protocol/fields";
import {
  bulkRequest,
  bulkResult,
  conversationEdit,
  conversationEvent,
  mention,
  newView,
  savedView,
} from "../protocol/queue";
import { rest } from "./plugin";

const response = z.object({ conversation: staffConversation });

export const queueRoutes = rest("Conversations")
  .patch(
    "/conversations/:id",
    async ({ core, actor, params, body }) => {
      await editConversation(core, actor, params.id, body);
      return { conversation: getForStaff(core, actor, params.id) };
    },
    {
      staffOnly: true,
      body: conversationEdit,
      response,
      failures: ["conversation_not_active"],
      detail: { summary: "Change a conversation's subject, priority, snooze or team" },
    },
  )
  .post("/conversations/bulk", ({ core, actor, body }) => actOnMany(core, actor, body), {
    staffOnly: true,
    body: bulkRequest,
    response: bulkResult,
    failures: ["not_found"],
    detail: { summary: "Do the same to many conversations" },
  })
  .get("/conversations/:id/events", ({ core, actor, params }) => ({ events: listEvents(core, actor, params.id) }), {
    staffOnly: true,
    response: z.object({ events: z.array(conversationEvent) }),
    detail: { summary: "Read who did what to a conversation, oldest first" },
  })
  .post(
    "/conversations/:id/unread",
    async ({ core, actor, params }) => {
      await markUnread(core, actor, params.id);
      return { conversation: getForStaff(core, actor, params.id) };
    },
    { staffOnly: true, response, detail: { summary: "Mark a conversation as unread, for me alone" } },
  )
  .get("/mentions", ({ core, actor }) => ({ mentions: listMentions(core, actor) }), {
    staffOnly: true,
    response: z.object({ mentions: z.array(mention) }),
    detail: { summary: "List the latest notes and team chat messages that mention me" },
  })
  .get("/views", ({ core, actor }) => ({ views: listViews(core, actor) }), {
    staffOnly: true,
    response: z.object({ views: z.array(savedView) }),
    detail: { summary: "List my saved views" },
  })
  .post("/views", async ({ core, actor, body, status }) => status(201, { view: await saveView(core, actor, body) }), {
    staffOnly: true,
    body: newView,
    response: { 201: z.object({ view: savedView }) },
    detail: { summary: "Save a view" },
  })
  .delete(
    "/views/:id",
    async ({ core, actor, params }) => {
      await deleteView(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Delete one of my saved views" } },
  );
