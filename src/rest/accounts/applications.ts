import * as z from "zod";
import { createApiKey, listApiKeys, revokeApiKey } from "../../core/applications/api-keys";
import {
  addApplication,
  changeApplication,
  deleteApplication,
  identitySecretOf,
  listApplications,
  presentApplication,
  rotateIdentitySecret,
} from "../../core/applications/applications";
import { findApplication } from "../../core/applications/find";
import { apiKey, application, applicationChange, keyMode, newApplication } from "../../protocol/applications";
import { success } from "../../protocol/fields";
import { rest } from "../plugin";

const identitySecret = z.object({ identitySecret: z.string() });

export const applicationRoutes = rest("Accounts")
  .get(
    "/applications",
    ({ core, actor }) => ({ applications: listApplications(core, actor).map(presentApplication) }),
    {
      staffOnly: true,
      response: z.object({ applications: z.array(application) }),
      detail: { summary: "List the organization's applications" },
    },
  )
  .post(
    "/applications",
    async ({ core, actor, body, status }) => {
      const { appId, apiKey } = await addApplication(core, actor, body);
      return status(201, { application: presentApplication(findApplication(core, actor, appId)), apiKey });
    },
    {
      staffOnly: true,
      body: newApplication,
      response: { 201: z.object({ application, apiKey: z.string().describe("Never shown again.") }) },
      detail: { summary: "Add an application, with its first API key (admins)" },
    },
  )
  .patch(
    "/applications/:id",
    async ({ core, actor, params, body }) => {
      await changeApplication(core, actor, params.id, body);
      return { application: presentApplication(findApplication(core, actor, params.id)) };
    },
    {
      staffOnly: true,
      body: applicationChange,
      response: z.object({ application }),
      detail: { summary: "Change an application (admins)" },
    },
  )
  .delete(
    "/applications/:id",
    async ({ core, actor, params }) => {
      await deleteApplication(core, actor, params.id);
      return { success: true as const };
    },
    {
      staffOnly: true,
      response: success,
      detail: {
        summary: "Delete an application (admins)",
        description: "Its keys stop working and its visitors' sockets are cut. Its conversations are closed and kept.",
      },
    },
  )
  .get(
    "/applications/:id/identity-secret",
    ({ core, actor, params }) => ({ identitySecret: identitySecretOf(core, actor, params.id) }),
    {
      staffOnly: true,
      response: identitySecret,
      detail: { summary: "Get the secret that signs visitors' identities (admins)" },
    },
  )
  .post(
    "/applications/:id/identity-secret",
    async ({ core, actor, params }) => ({ identitySecret: await rotateIdentitySecret(core, actor, params.id) }),
    { staffOnly: true, response: identitySecret, detail: { summary: "Replace the identity secret (admins)" } },
  )
  .get("/applications/:id/keys", ({ core, actor, params }) => ({ keys: listApiKeys(core, actor, params.id) }), {
    staffOnly: true,
    response: z.object({ keys: z.array(apiKey) }),
    detail: { summary: "List an application's API keys (admins)" },
  })
  .post(
    "/applications/:id/keys",
    async ({ core, actor, params, body, status }) => status(201, await createApiKey(core, actor, params.id, body.mode)),
    {
      staffOnly: true,
      body: z.object({ mode: keyMode.default("live") }),
      response: { 201: z.object({ key: apiKey, secret: z.string().describe("Never shown again.") }) },
      detail: { summary: "Make an API key (admins)" },
    },
  )
  .delete(
    "/applications/:id/keys/:keyId",
    async ({ core, actor, params }) => {
      await revokeApiKey(core, actor, params.id, params.keyId);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Revoke an API key, and cut its sockets (admins)" } },
  );
