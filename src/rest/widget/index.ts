import * as z from "zod";
import type { SocketTokens } from "../../core/accounts/socket-tokens";
import { whoIsAnswering } from "../../core/widget/answering";
import { identify } from "../../core/widget/identify";
import { wantsPlainText } from "../../core/widget/sdk-compat";
import { type Route, route } from "../../http/route";
import { identity, identityClaim } from "../../protocol/widget";
import { keylessVisitor } from "./access";
import { keyless, keylessConversationRoutes } from "./conversations";
import { settingsRoute } from "./settings";

export interface WidgetParts {
  tokens: SocketTokens;
  maxUploadBytes: number;
  emailsReplies: boolean;
  /** More of the keyed API's visitor routes, to be mounted again: documents and ratings. */
  shared: Route[];
}

const identifyRoute = route({
  method: "POST",
  path: "/identify",
  summary: "Tell staff who this visitor is",
  description: "A field that is left out stays as it was; null clears it. A wrong `hmac` is 403.",
  access: keylessVisitor,
  body: identityClaim,
  response: z.object({ identity }),
  handle: async ({ core, actor, body }) => ({ identity: await identify(core, actor, body) }),
});

const presenceRoute = route({
  method: "GET",
  path: "/conversations/:id/presence",
  summary: "Read whether the person who has this conversation is there",
  access: keylessVisitor,
  response: z.object({ answering: z.string().nullable().describe("The assignee's name, while they are online.") }),
  handle: ({ core, actor, params }) => ({ answering: whoIsAnswering(core, actor, params.id) }),
});

/** The routes under `/api/v1/widget`, guarded by the application's id and origins instead of an API key. */
export function widgetRoutes({ tokens, shared, ...abilities }: WidgetParts): Route[] {
  const socketToken = route({
    method: "POST",
    path: "/ws-token",
    summary: "Get a token for the WebSocket",
    description: "It opens any number of sockets at `/api/v1/ws?token=…` for an hour.",
    access: keylessVisitor,
    response: z.object({ token: z.string() }),
    async handle({ core, actor, request }) {
      const options = { origin: request.headers.get("origin"), plainText: wantsPlainText(core, actor) };
      return { token: await tokens.issue(actor, options) };
    },
  });
  return [
    settingsRoute(abilities),
    presenceRoute,
    socketToken,
    identifyRoute,
    ...keylessConversationRoutes,
    ...shared.map(keyless),
  ];
}
