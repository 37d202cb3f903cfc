import type { SocketTokens } from "./core/accounts/socket-tokens";
import type { Door, Route } from "./http/route";
import { conversationRoutes } from "./rest/conversations";
import { restFormat } from "./rest/format";
import { healthRoute } from "./rest/health";
import { lifecycleRoutes } from "./rest/lifecycle";
import { messageRoutes } from "./rest/messages";
import { openApiRoute } from "./rest/openapi";
import { sessionRoutes } from "./rest/session";
import { socketTokenRoute } from "./rest/socket-token";

/** The parts of the core that have a life of their own, and that routes call on. */
export interface Services {
  tokens: SocketTokens;
}

/** Every HTTP route that Porch has. */
export function createDoors({ tokens }: Services): Door[] {
  const rest = (name: string, routes: Route[], prefix = "/api/v1"): Door => ({
    name,
    prefix,
    routes,
    format: restFormat,
  });
  const doors: Door[] = [
    rest("Conversations", [...Object.values(conversationRoutes), ...lifecycleRoutes]),
    rest("Messages", [...Object.values(messageRoutes), socketTokenRoute(tokens)]),
    rest("Accounts", sessionRoutes),
    rest("Server", [healthRoute, openApiRoute(() => doors)], ""),
  ];
  return doors;
}
