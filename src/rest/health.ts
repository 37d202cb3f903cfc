import * as z from "zod";
import { anybody } from "../http/access";
import { type Route, route } from "../http/route";

export const healthRoute: Route = route({
  method: "GET",
  path: "/healthz",
  summary: "Whether the server is ready",
  access: anybody,
  response: z.object({ status: z.literal("ok") }),
  handle: () => ({ status: "ok" as const }),
});
