import { type AnyElysia, Elysia } from "elysia";
import { crossOrigin, preflights } from "./cors";
import type { Parts } from "./plugin";

/** Gives the routes their server's parts. `tls` is whether the server speaks HTTPS itself. */
export function createApp(
  parts: Parts,
  routes: readonly AnyElysia[],
  tls: boolean,
): (request: Request) => Response | Promise<Response> {
  // Elysia looks for the path from a fixed place in the URL. The standard one skips a proxy's short host name, such as
  // `app`; the other stops inside `https://`.
  const app = new Elysia({ handler: { standardHostname: tls } })
    .decorate(parts)
    .use(crossOrigin(parts.core))
    .use([...routes]);
  const open = app.routes.find(({ hooks }) => !hooks.detail?.security);
  if (open) throw new Error(`${open.method} ${open.path} must say who it is for, as in \`staffOnly: true\`.`);
  const { fetch } = app;
  const preflight = preflights(parts.core);
  return (request) => (request.method === "OPTIONS" ? preflight(request) : fetch(request));
}
