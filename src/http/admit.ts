import type * as z from "zod";
import type { Actor } from "../core/actor";
import { REQUESTS } from "../core/rate-limits/chat";
import { Refusal } from "../core/refusal";
import { storeIfNew } from "../core/visitors/visitors";
import { UUID } from "../protocol/fields";
import { MAX_JSON_BYTES } from "../protocol/limits";
import { readJson } from "./body";
import type { Call } from "./call";

export type SecurityScheme = "apiKey" | "appId" | "visitorId" | "token" | "cookie" | "deliveryToken" | "botToken";

/** Elysia takes a macro's types from `resolve` alone, although that hook would run after the body has been read. */
export interface AccessMacro<Who> {
  resolve(): { actor: Who };
}

type Strings = Record<string, string>;
type Admitted = Call & { actor: Actor | null };

interface RouteOptions {
  query?: unknown;
  body?: unknown;
  response?: z.ZodType | Record<number, z.ZodType>;
  parse?: unknown;
  transform?: unknown;
}

/**
 * Makes the macro that says who a route is for, and gives its handler `actor`. Any one set in `security` will do. The
 * steps run as transforms, which come before Elysia validates, so a stranger learns nothing and has no body read.
 */
export function admit<Who extends Actor | null>(
  security: SecurityScheme[][],
  authenticate: (call: Call) => Who,
  afterwards: ((call: never) => Promise<void>)[] = [],
): AccessMacro<Who> {
  const identify = ({ core, site, request, params }: Call & { params?: Strings }): { actor: Who } => {
    if (core.limiter.enabled) core.limiter.spend(REQUESTS.address, site.addressOf(request));
    const actor = authenticate({ core, site, request });
    requireIds(params);
    return { actor };
  };
  const macro = {
    detail: { security: security.map((set) => Object.fromEntries(set.map((scheme) => [scheme, []]))) },
    afterHandle: security.flat().includes("visitorId") ? [storeNewVisitor] : afterwards,
    introspect(route: RouteOptions): void {
      // The first parser keeps the second from running. The second tells the OpenAPI plugin what the body is.
      route.parse = route.body ? [() => null, "json"] : "none";
      route.transform = [identify, route.query && readQuery, route.body && readBody, route.transform]
        .flat()
        .filter(Boolean);
      route.response &&= unchecked(route.response);
    },
  };
  return macro as unknown as AccessMacro<Who>;
}

/** Parameters named `id` or `…Id` are UUIDs, and reach the handler in lower case. */
function requireIds(params: Strings = {}): void {
  for (const name in params) {
    if (name !== "id" && !name.endsWith("Id")) continue;
    const value = params[name] ?? "";
    if (!UUID.test(value)) throw new Refusal("not_found", `Nothing was found: the ${name} in the path is not a UUID.`);
    params[name] = value.toLowerCase();
  }
}

/** Elysia would split a value at its commas and parse one that looks like JSON. An empty value counts as absent. */
function readQuery({ request: { url } }: Call): { query: Strings } {
  const pairs = url.includes("?") ? [...new URLSearchParams(url.slice(url.indexOf("?")))] : [];
  return { query: Object.fromEntries(pairs.filter(([, value]) => value !== "")) };
}

async function readBody({ site, request, actor }: Admitted): Promise<{ body: unknown }> {
  if (actor && actor.kind !== "visitor") return { body: await readJson(request, MAX_JSON_BYTES.staff) };
  const maxBytes = MAX_JSON_BYTES.visitor;
  const bytes = Math.min(maxBytes, Number(request.headers.get("content-length") ?? maxBytes));
  return { body: await site.bodies.whileReading(bytes, () => readJson(request, maxBytes)) };
}

async function storeNewVisitor({ core, actor }: Admitted): Promise<void> {
  if (actor?.kind === "visitor" && actor.unstored) await core.writer.commit((tx) => storeIfNew(core, tx, actor));
}

/** A response schema types the handler and documents it. Elysia would also parse each answer, after the commit. */
function unchecked(response: NonNullable<RouteOptions["response"]>): Record<number, z.ZodType> {
  const byStatus = "~standard" in response ? { 200: response } : response;
  const validate = (value: unknown): object => ({ value });
  return Object.fromEntries(
    Object.entries(byStatus).map(([status, schema]) => [
      status,
      { schema, "~standard": { ...schema["~standard"], validate } },
    ]),
  ) as never;
}
