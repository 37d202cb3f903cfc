import type { Assistant } from "../core/assistant/assistant";
import { readGuidance, saveGuidance } from "../core/assistant/guidance";
import { readUsage } from "../core/assistant/usage";
import { staffOnly } from "../http/access";
import type { FailureCode } from "../http/failure";
import { type Route, route } from "../http/route";
import { assistantStatus, guidance, improveRequest, replyRequest, suggestion, usage } from "../protocol/assistant";

const failures: FailureCode[] = [
  "not_found",
  "ai_not_configured",
  "ai_provider_unavailable",
  "ai_provider_busy",
  "ai_timeout",
  "ai_no_answer",
];

export function assistantRoutes(assistant: Assistant): Route[] {
  const { model } = assistant;
  const patience = model.timeoutSeconds + 10;
  return [
    route({
      method: "POST",
      path: "/ai/generate-reply",
      summary: "Draft the next reply in a conversation",
      description: "Nothing is stored or sent to the visitor.",
      access: staffOnly,
      body: replyRequest,
      response: suggestion,
      failures,
      async handle({ site, request, actor, body }) {
        site.allowSeconds(request, patience);
        return { text: await assistant.generateReply(actor, body.conversationId, request.signal) };
      },
    }),

    route({
      method: "POST",
      path: "/ai/improve-message",
      summary: "Rewrite a draft",
      description: "Nothing is stored or sent to the visitor.",
      access: staffOnly,
      body: improveRequest,
      response: suggestion,
      failures,
      async handle({ site, request, actor, body }) {
        site.allowSeconds(request, patience);
        return { text: await assistant.improveMessage(actor, body.conversationId, body.draft, request.signal) };
      },
    }),

    route({
      method: "GET",
      path: "/ai/status",
      summary: "Say whether the assistant is set up",
      access: staffOnly,
      response: assistantStatus,
      handle: () => model.status,
    }),

    route({
      method: "GET",
      path: "/ai/usage",
      summary: "Read the assistant's limits and its use over 30 days (admins)",
      access: staffOnly,
      response: usage,
      handle: ({ core, actor }) => readUsage(core, actor, model.limits),
    }),

    route({
      method: "GET",
      path: "/applications/:id/assistant",
      summary: "Read what the assistant is told about an application",
      access: staffOnly,
      response: guidance,
      handle: ({ core, actor, params }) => readGuidance(core, actor, params.id),
    }),

    route({
      method: "PATCH",
      path: "/applications/:id/assistant",
      summary: "Change what the assistant is told about an application (admins)",
      access: staffOnly,
      body: guidance.partial(),
      response: guidance,
      handle: ({ core, actor, params, body }) => saveGuidance(core, actor, params.id, body),
    }),
  ];
}
