import * as z from "zod";
import { rest } from "./plugin";

export const socketTokenRoutes = rest("Messages").post(
  "/ws-token",
  async ({ tokens, actor, request }) => ({
    token: await tokens.issue(actor, { origin: request.headers.get("origin") }),
  }),
  {
    visitorOrStaff: true,
    response: z.object({ token: z.string() }),
    detail: {
      summary: "Get a token for the WebSocket",
      description: "It opens any number of sockets at `/v1/ws?token=…` for an hour.",
    },
  },
);
