import { Elysia } from "elysia";
import { storeIfNew } from "../core/accounts/visitors";
import type { Core } from "../core/core";
import { REQUESTS } from "../core/rate-limits/chat";
import { Refusal } from "../core/refusal";
import { validate } from "../core/validate";
import { UUID } from "../protocol/fields";
import { MAX_JSON_BYTES } from "../protocol/limits";
import { readJson } from "./body";
import { crossOrigin, exposeHeaders, preflights } from "./cors";
import { toFailure } from "./failure";
import { type Call, type Door, type Format, type Route, Serialized } from "./route";
import type { Site } from "./site";
import { urlOf } from "./url";

export interface AppParts {
  core: Core;
  site: Site;
  /** Whether the server speaks HTTPS itself. */
  tls: boolean;
  doors: Door[];
  /** The format of a 404 under `/api/`. */
  format: Format;
  /** Everything outside `/api/` that no door takes. */
  pages(request: Request, path: string): Promise<Response>;
}

/** Mounts every door's routes on one Elysia app. */
export function createApp({
  tls,
  core,
  site,
  doors,
  format,
  pages,
}: AppParts): (request: Request) => Response | Promise<Response> {
  // Elysia looks for the path from a fixed place in the URL. The standard one skips a proxy's short host name, such as
  // `app`; the other stops inside `https://`.
  const app = new Elysia({ handler: { standardHostname: tls } }).use(crossOrigin(core));
  for (const door of doors) {
    for (const route of door.routes) {
      app.route(
        route.method,
        door.prefix + route.path,
        ({ request, params, set }) => answer(route, door.format, { core, site, request, reply: set }, params),
        // Bodies are read after authentication, under the sender's own limit.
        { parse: "none" },
      );
    }
  }
  const unknown = (call: Call): string | Promise<Response> => {
    const path = urlOf(call.request).pathname;
    if (!/^\/(api|v1)(\/|$)/.test(path)) return pages(call.request, path);
    return fail(new Refusal("not_found", `There is no route ${call.request.method} ${path}.`), format, call, "unknown");
  };
  const { fetch } = app.all("/*", ({ request, set }) => unknown({ core, site, request, reply: set }), {
    parse: "none",
  });
  const preflight = preflights(core);
  return (request) => (request.method === "OPTIONS" ? preflight(request) : fetch(request));
}

/** Authenticate, parse, call the handler, present. */
async function answer(
  route: Route,
  format: Format,
  call: Call,
  path: Record<string, string> | undefined,
): Promise<string | Response> {
  const { core, site, request, reply } = call;
  try {
    if (core.limiter.enabled) core.limiter.spend(REQUESTS.address, site.addressOf(request));
    const actor = await route.access.authenticate(call);
    const params = readParams(path);
    const query = route.query && validate(route.query, readQuery(request.url), "query");
    const body = route.body && validate(route.body, await readJson(request, MAX_JSON_BYTES[actor?.kind ?? "visitor"]));
    reply.status = route.status ?? 200;
    const result = await route.handle({ core, site, request, reply, actor, params, query, body });
    if (actor?.kind === "visitor" && actor.unstored) await core.writer.commit((tx) => storeIfNew(core, tx, actor));
    if (!(result instanceof Response)) return present(result, format, call);
    exposeHeaders(call);
    return result;
  } catch (error) {
    return fail(error, format, call, `${route.method} ${route.path}`);
  }
}

function readParams(params: Record<string, string> = {}): Record<string, string> {
  for (const name in params) {
    if (name !== "id" && !name.endsWith("Id")) continue;
    const value = params[name] ?? "";
    if (!UUID.test(value)) throw new Refusal("not_found", `Nothing was found: the ${name} in the path is not a UUID.`);
    params[name] = value.toLowerCase();
  }
  return params;
}

/** A parameter with no value counts as absent, as a form's empty field does. */
function readQuery(url: string): Record<string, string> {
  const start = url.indexOf("?");
  if (start === -1) return {};
  return Object.fromEntries([...new URLSearchParams(url.slice(start))].filter(([, value]) => value !== ""));
}

function present(body: unknown, format: Format, { reply }: Call): string {
  reply.headers["content-type"] = format.mediaType;
  reply.headers["cache-control"] ??= "no-store";
  return body instanceof Serialized ? body.json : JSON.stringify(body);
}

function fail(error: unknown, format: Format, call: Call, route: string): string {
  const failure = toFailure(error, call.core.log, route);
  const { status, body } = format.presentFailure(failure);
  call.reply.status = status;
  if (failure.retryAfter) call.reply.headers["retry-after"] = String(failure.retryAfter);
  exposeHeaders(call);
  return present(body, format, call);
}
