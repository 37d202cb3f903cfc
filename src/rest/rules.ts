import * as z from "zod";
import { createRule, deleteRule, editRule, listRules } from "../core/rules/manage";
import { success } from "../protocol/fields";
import { newRule, rule, ruleEdit } from "../protocol/rules";
import { rest } from "./plugin";

export const ruleRoutes = rest("Rules")
  .get("/rules", ({ core, actor }) => ({ rules: listRules(core, actor) }), {
    staffOnly: true,
    response: z.object({ rules: z.array(rule) }),
    detail: { summary: "List the rules, in the order in which they run (admins)" },
  })
  .post("/rules", async ({ core, actor, body, status }) => status(201, { rule: await createRule(core, actor, body) }), {
    staffOnly: true,
    body: newRule,
    response: { 201: z.object({ rule }) },
    failures: ["not_found", "unprocessable"],
    detail: { summary: "Add a rule (admins)" },
  })
  .patch(
    "/rules/:id",
    async ({ core, actor, params, body }) => ({ rule: await editRule(core, actor, params.id, body) }),
    {
      staffOnly: true,
      body: ruleEdit,
      response: z.object({ rule }),
      detail: { summary: "Change a rule (admins)" },
    },
  )
  .delete(
    "/rules/:id",
    async ({ core, actor, params }) => {
      await deleteRule(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Delete a rule (admins)" } },
  );
