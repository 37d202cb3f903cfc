import * as z from "zod";
import type { Staff } from "../core/actor";
import {
  acceptConversation,
  leaveConversation,
  reopenConversation,
  resolveConversation,
  transferConversation,
} from "../core/conversations/lifecycle";
import { getForStaff } from "../core/conversations/present";
import type { Core } from "../core/core";
import { type StaffConversation, staffConversation } from "../protocol/conversations";
import { id } from "../protocol/fields";
import { rest } from "./plugin";

const response = z.object({ conversation: staffConversation });

export const lifecycleRoutes = rest("Conversations")
  .post(
    "/conversations/:id/accept",
    async ({ core, actor, params }) => {
      await acceptConversation(core, actor, params.id);
      return present(core, actor, params.id);
    },
    {
      staffOnly: true,
      response,
      failures: ["conversation_not_active", "conflict"],
      detail: { summary: "Accept a pending conversation" },
    },
  )
  .post(
    "/conversations/:id/leave",
    async ({ core, actor, params }) => {
      await leaveConversation(core, actor, params.id);
      return present(core, actor, params.id);
    },
    {
      staffOnly: true,
      response,
      failures: ["conversation_not_active", "conflict"],
      detail: { summary: "Put an active conversation back in the queue" },
    },
  )
  .post(
    "/conversations/:id/resolve",
    async ({ core, actor, params }) => {
      await resolveConversation(core, actor, params.id);
      return present(core, actor, params.id);
    },
    { staffOnly: true, response, failures: ["conversation_not_active"], detail: { summary: "Close a conversation" } },
  )
  .post(
    "/conversations/:id/reopen",
    async ({ core, actor, params }) => {
      await reopenConversation(core, actor, params.id);
      return present(core, actor, params.id);
    },
    {
      staffOnly: true,
      response,
      failures: ["conflict"],
      detail: { summary: "Reopen a resolved conversation, as mine" },
    },
  )
  .post(
    "/conversations/:id/transfer",
    async ({ core, actor, params, body }) => {
      await transferConversation(core, actor, params.id, body.userId);
      return present(core, actor, params.id);
    },
    {
      staffOnly: true,
      body: z.object({ userId: id }),
      response,
      failures: ["conversation_not_active"],
      detail: { summary: "Hand a conversation to a colleague, or take it over" },
    },
  );

function present(core: Core, staff: Staff, conversationId: string): { conversation: StaffConversation } {
  return { conversation: getForStaff(core, staff, conversationId) };
}
