import * as z from "zod";
import { getConversation } from "../core/conversations/present";
import { setLabels } from "../core/labels/apply";
import { createLabel, deleteLabel, editLabel, listLabels } from "../core/labels/labels";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { type StaffConversation, staffConversation } from "../protocol/conversations";
import { success } from "../protocol/fields";
import { label, labelChoice, labelEdit, newLabel } from "../protocol/labels";

export const labelRoutes: Route[] = [
  route({
    method: "GET",
    path: "/labels",
    summary: "List the labels, by name",
    access: staffOnly,
    response: z.object({ labels: z.array(label) }),
    handle: ({ core, actor }) => ({ labels: listLabels(core, actor) }),
  }),

  route({
    method: "POST",
    path: "/labels",
    summary: "Make a label (admins)",
    access: staffOnly,
    body: newLabel,
    status: 201,
    response: z.object({ label }),
    failures: ["conflict", "unprocessable"],
    handle: async ({ core, actor, body }) => ({ label: await createLabel(core, actor, body) }),
  }),

  route({
    method: "PATCH",
    path: "/labels/:id",
    summary: "Rename or recolour a label (admins)",
    access: staffOnly,
    body: labelEdit,
    response: z.object({ label }),
    failures: ["conflict"],
    handle: async ({ core, actor, params, body }) => ({ label: await editLabel(core, actor, params.id, body) }),
  }),

  route({
    method: "DELETE",
    path: "/labels/:id",
    summary: "Delete a label, and take it off every conversation (admins)",
    access: staffOnly,
    response: success,
    async handle({ core, actor, params }) {
      await deleteLabel(core, actor, params.id);
      return { success: true as const };
    },
  }),

  route({
    method: "PUT",
    path: "/conversations/:id/labels",
    summary: "Set a conversation's labels",
    access: staffOnly,
    body: labelChoice,
    response: z.object({ conversation: staffConversation }),
    async handle({ core, actor, params, body }) {
      await setLabels(core, actor, params.id, body.labelIds);
      return { conversation: getConversation(core, actor, params.id) as StaffConversation };
    },
  }),
];
