import * as z from "zod";
import { createApiKey, listApiKeys, revokeApiKey } from "../../core/accounts/api-keys";
import {
  addApplication,
  changeApplication,
  deleteApplication,
  identitySecretOf,
  listApplications,
  presentApplication,
  rotateIdentitySecret,
} from "../../core/accounts/applications";
import { findApplication } from "../../core/accounts/find-application";
import { staffOnly } from "../../http/access";
import { type Route, route } from "../../http/route";
import { apiKey, application, applicationChange, keyMode, newApplication } from "../../protocol/applications";
import { success } from "../../protocol/fields";

const identitySecret = z.object({ identitySecret: z.string() });

export const applicationRoutes: Route[] = [
  route({
    method: "GET",
    path: "/applications",
    summary: "List the organization's applications",
    access: staffOnly,
    response: z.object({ applications: z.array(application) }),
    handle: ({ core, actor }) => ({ applications: listApplications(core, actor).map(presentApplication) }),
  }),

  route({
    method: "POST",
    path: "/applications",
    summary: "Add an application, with its first API key (admins)",
    access: staffOnly,
    body: newApplication,
    status: 201,
    response: z.object({ application, apiKey: z.string().describe("Never shown again.") }),
    async handle({ core, actor, body }) {
      const { appId, apiKey } = await addApplication(core, actor, body);
      return { application: presentApplication(findApplication(core, actor, appId)), apiKey };
    },
  }),

  route({
    method: "PATCH",
    path: "/applications/:id",
    summary: "Change an application (admins)",
    access: staffOnly,
    body: applicationChange,
    response: z.object({ application }),
    async handle({ core, actor, params, body }) {
      await changeApplication(core, actor, params.id, body);
      return { application: presentApplication(findApplication(core, actor, params.id)) };
    },
  }),

  route({
    method: "DELETE",
    path: "/applications/:id",
    summary: "Delete an application (admins)",
    description: "Its keys stop working and its visitors' sockets are cut. Its conversations are closed and kept.",
    access: staffOnly,
    response: success,
    async handle({ core, actor, params }) {
      await deleteApplication(core, actor, params.id);
      return { success: true as const };
    },
  }),

  route({
    method: "GET",
    path: "/applications/:id/identity-secret",
    summary: "Get the secret that signs visitors' identities (admins)",
    access: staffOnly,
    response: identitySecret,
    handle: ({ core, actor, params }) => ({ identitySecret: identitySecretOf(core, actor, params.id) }),
  }),

  route({
    method: "POST",
    path: "/applications/:id/identity-secret",
    summary: "Replace the identity secret (admins)",
    access: staffOnly,
    response: identitySecret,
    handle: async ({ core, actor, params }) => ({ identitySecret: await rotateIdentitySecret(core, actor, params.id) }),
  }),

  route({
    method: "GET",
    path: "/applications/:id/keys",
    summary: "List an application's API keys (admins)",
    access: staffOnly,
    response: z.object({ keys: z.array(apiKey) }),
    handle: ({ core, actor, params }) => ({ keys: listApiKeys(core, actor, params.id) }),
  }),

  route({
    method: "POST",
    path: "/applications/:id/keys",
    summary: "Make an API key (admins)",
    access: staffOnly,
    body: z.object({ mode: keyMode.default("live") }),
    status: 201,
    response: z.object({ key: apiKey, secret: z.string().describe("Never shown again.") }),
    handle: ({ core, actor, params, body }) => createApiKey(core, actor, params.id, body.mode),
  }),

  route({
    method: "DELETE",
    path: "/applications/:id/keys/:keyId",
    summary: "Revoke an API key, and cut its sockets (admins)",
    access: staffOnly,
    response: success,
    async handle({ core, actor, params }) {
      await revokeApiKey(core, actor, params.id, params.keyId);
      return { success: true as const };
    },
  }),
];
