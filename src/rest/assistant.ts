import { readGuidance, saveGuidance } from "../core/assistant/guidance";
import { describeProvider, saveProvider, testProvider } from "../core/assistant/provider-settings";
import { readUsage } from "../core/assistant/usage";
import type { FailureCode } from "../http/failure";
import {
  assistantStatus,
  guidance,
  improveRequest,
  providerSettings,
  providerStatus,
  replyRequest,
  suggestion,
  trial,
  trialRequest,
  usage,
} from "../protocol/assistant";
import { rest } from "./plugin";

/** So that the model times out before the connection does. */
const SPARE_SECONDS = 10;

const failures: FailureCode[] = [
  "not_found",
  "ai_not_configured",
  "ai_provider_unavailable",
  "ai_provider_busy",
  "ai_timeout",
  "ai_no_answer",
];

export const assistantRoutes = rest("Assistant")
  .post(
    "/ai/generate-reply",
    async ({ assistant, site, request, actor, body }) => {
      site.allowSeconds(request, assistant.model.timeoutSeconds + SPARE_SECONDS);
      return { text: await assistant.generateReply(actor, body.conversationId, request.signal) };
    },
    {
      staffOnly: true,
      body: replyRequest,
      response: suggestion,
      failures,
      detail: {
        summary: "Draft the next reply in a conversation",
        description: "Nothing is stored or sent to the visitor.",
      },
    },
  )
  .post(
    "/ai/improve-message",
    async ({ assistant, site, request, actor, body }) => {
      site.allowSeconds(request, assistant.model.timeoutSeconds + SPARE_SECONDS);
      return { text: await assistant.improveMessage(actor, body.conversationId, body.draft, request.signal) };
    },
    {
      staffOnly: true,
      body: improveRequest,
      response: suggestion,
      failures,
      detail: { summary: "Rewrite a draft", description: "Nothing is stored or sent to the visitor." },
    },
  )
  .post(
    "/applications/:id/assistant/try",
    ({ assistant, site, request, actor, params, body }) => {
      site.allowSeconds(request, assistant.model.timeoutSeconds + SPARE_SECONDS);
      return assistant.tryQuestion(actor, params.id, body.question);
    },
    {
      staffOnly: true,
      body: trialRequest,
      response: trial,
      failures: ["unprocessable"],
      detail: { summary: "See what a visitor would be answered (admins)", description: "Nothing is stored." },
    },
  )
  .get("/ai/provider", ({ core, assistant, actor }) => describeProvider(core, assistant.model, actor), {
    staffOnly: true,
    response: providerStatus,
    detail: { summary: "See which provider the assistant asks (admins)" },
  })
  .put(
    "/ai/provider",
    async ({ core, assistant, actor, body }) => {
      await saveProvider(core, assistant.model, actor, body);
      return describeProvider(core, assistant.model, actor);
    },
    {
      staffOnly: true,
      body: providerSettings,
      response: providerStatus,
      failures: ["conflict"],
      detail: { summary: "Set the provider (admins of the first organization)" },
    },
  )
  .delete(
    "/ai/provider",
    async ({ core, assistant, actor }) => {
      await saveProvider(core, assistant.model, actor, null);
      return describeProvider(core, assistant.model, actor);
    },
    {
      staffOnly: true,
      response: providerStatus,
      failures: ["conflict"],
      detail: { summary: "Turn the assistant off (admins of the first organization)" },
    },
  )
  .post(
    "/ai/provider/test",
    async ({ assistant, site, request, actor }) => {
      site.allowSeconds(request, assistant.model.timeoutSeconds + SPARE_SECONDS);
      return { text: await testProvider(assistant.model, actor, request.signal) };
    },
    {
      staffOnly: true,
      response: suggestion,
      failures,
      detail: { summary: "Ask the provider for a greeting (admins)" },
    },
  )
  .get("/ai/status", ({ assistant }) => assistant.model.status, {
    staffOnly: true,
    response: assistantStatus,
    detail: { summary: "Say whether the assistant is set up" },
  })
  .get("/ai/usage", ({ core, assistant, actor }) => readUsage(core, actor, assistant.model.limits), {
    staffOnly: true,
    response: usage,
    detail: { summary: "Read the assistant's limits and its use over 30 days (admins)" },
  })
  .get("/applications/:id/assistant", ({ core, actor, params }) => readGuidance(core, actor, params.id), {
    staffOnly: true,
    response: guidance,
    detail: { summary: "Read what the assistant is told about an application" },
  })
  .patch("/applications/:id/assistant", ({ core, actor, params, body }) => saveGuidance(core, actor, params.id, body), {
    staffOnly: true,
    body: guidance.partial(),
    response: guidance,
    detail: { summary: "Change what the assistant is told about an application (admins)" },
  });
