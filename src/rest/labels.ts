import * as z from "zod";
import type { Bot, Staff } from "../core/actor";
import { getConversation, getForStaff } from "../core/conversations/present";
import type { Core } from "../core/core";
import { setLabels, toggleLabel } from "../core/labels/apply";
import { createLabel, deleteLabel, editLabel, listLabels } from "../core/labels/labels";
import type { Conversation } from "../protocol/conversations";
import { conversation, staffConversation } from "../protocol/conversations";
import { success } from "../protocol/fields";
import { label, labelChoice, labelEdit, newLabel } from "../protocol/labels";
import { rest } from "./plugin";

export const labelRoutes = rest("Labels")
  .get("/labels", ({ core, actor }) => ({ labels: listLabels(core, actor) }), {
    staffOrBot: true,
    response: z.object({ labels: z.array(label) }),
    detail: { summary: "List the labels, by name" },
  })
  .post(
    "/labels",
    async ({ core, actor, body, status }) => status(201, { label: await createLabel(core, actor, body) }),
    {
      staffOnly: true,
      body: newLabel,
      response: { 201: z.object({ label }) },
      failures: ["conflict", "unprocessable"],
      detail: { summary: "Make a label (admins)" },
    },
  )
  .patch(
    "/labels/:id",
    async ({ core, actor, params, body }) => ({ label: await editLabel(core, actor, params.id, body) }),
    {
      staffOnly: true,
      body: labelEdit,
      response: z.object({ label }),
      failures: ["conflict"],
      detail: { summary: "Rename or recolour a label (admins)" },
    },
  )
  .delete(
    "/labels/:id",
    async ({ core, actor, params }) => {
      await deleteLabel(core, actor, params.id);
      return { success: true as const };
    },
    {
      staffOnly: true,
      response: success,
      detail: { summary: "Delete a label, and take it off every conversation (admins)" },
    },
  )
  .put(
    "/conversations/:id/labels",
    async ({ core, actor, params, body }) => {
      await setLabels(core, actor, params.id, body.labelIds);
      return { conversation: getForStaff(core, actor, params.id) };
    },
    {
      staffOnly: true,
      body: labelChoice,
      response: z.object({ conversation: staffConversation }),
      detail: { summary: "Set a conversation's labels" },
    },
  )
  .put("/conversations/:id/labels/:labelId", ({ core, actor, params }) => toggle(core, actor, params, true), {
    staffOrBot: true,
    response: z.object({ conversation: z.union([staffConversation, conversation]) }),
    detail: { summary: "Put one label on a conversation" },
  })
  .delete("/conversations/:id/labels/:labelId", ({ core, actor, params }) => toggle(core, actor, params, false), {
    staffOrBot: true,
    response: z.object({ conversation: z.union([staffConversation, conversation]) }),
    detail: { summary: "Take one label off a conversation" },
  });

async function toggle(
  core: Core,
  actor: Staff | Bot,
  { id, labelId }: { id: string; labelId: string },
  isOn: boolean,
): Promise<{ conversation: Conversation }> {
  await toggleLabel(core, actor, id, labelId, isOn);
  return { conversation: getConversation(core, actor, id) };
}
