import * as z from "zod";
import { createToken, endCredential, endOtherSignIns, listCredentials } from "../../core/sign-in/credentials";
import { changePassword } from "../../core/sign-in/passwords";
import { changeProfile, profileOf } from "../../core/staff/profile";
import { id, success } from "../../protocol/fields";
import { credential, newPassword, newToken, password, profileChange, user } from "../../protocol/staff";
import { rest } from "../plugin";

export const meRoutes = rest("Accounts")
  .get(
    "/me",
    ({ core, actor }) => ({ user: profileOf(core, actor), mustEnroll: actor.limitedTo === "enrolling" || undefined }),
    {
      staffOnly: true,
      response: z.object({
        user,
        mustEnroll: z.literal(true).optional().describe("I must set up two-factor sign-in first."),
      }),
      detail: { summary: "Who I am" },
    },
  )
  .patch("/me", async ({ core, actor, body }) => ({ user: await changeProfile(core, actor, body) }), {
    staffOnly: true,
    body: profileChange,
    response: z.object({ user }),
    failures: ["conflict"],
    detail: { summary: "Change my name or email" },
  })
  .put(
    "/me/password",
    async ({ core, actor, body }) => {
      await changePassword(core, actor, body);
      return { success: true as const };
    },
    {
      staffOnly: true,
      body: z.object({ password, newPassword }),
      response: success,
      detail: { summary: "Change my password, and end my other sign-ins" },
    },
  )
  .get("/me/sign-ins", ({ core, actor }) => ({ signIns: listCredentials(core, actor, "sign-in") }), {
    staffOnly: true,
    response: z.object({ signIns: z.array(credential) }),
    detail: { summary: "List my sign-ins" },
  })
  .delete(
    "/me/sign-ins",
    async ({ core, actor }) => {
      await endOtherSignIns(core, actor);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "End all my sign-ins but this one" } },
  )
  .delete(
    "/me/sign-ins/:id",
    async ({ core, actor, params }) => {
      await endCredential(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "End one of my sign-ins, and cut its sockets" } },
  )
  .get("/me/tokens", ({ core, actor }) => ({ tokens: listCredentials(core, actor, "token") }), {
    staffOnly: true,
    response: z.object({ tokens: z.array(credential) }),
    detail: { summary: "List my personal tokens" },
  })
  .post("/me/tokens", async ({ core, actor, body, status }) => status(201, await createToken(core, actor, body)), {
    staffOnly: true,
    body: newToken,
    response: { 201: z.object({ id, secret: z.string().describe("Never shown again.") }) },
    detail: { summary: "Make a personal token" },
  })
  .delete(
    "/me/tokens/:id",
    async ({ core, actor, params }) => {
      await endCredential(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Revoke one of my tokens, and cut its sockets" } },
  );
