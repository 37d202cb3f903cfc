import * as z from "zod";
import type { SocketTokens } from "../core/accounts/socket-tokens";
import { visitorOrStaff } from "../http/access";
import { type Route, route } from "../http/route";

export function socketTokenRoute(tokens: SocketTokens): Route {
  return route({
    method: "POST",
    path: "/ws-token",
    summary: "Get a token for the WebSocket",
    description: "It opens any number of sockets at `/v1/ws?token=…` for an hour.",
    access: visitorOrStaff,
    response: z.object({ token: z.string() }),
    handle: async ({ actor, request }) => ({
      token: await tokens.issue(actor, { origin: request.headers.get("origin") }),
    }),
  });
}
