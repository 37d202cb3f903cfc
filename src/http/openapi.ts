import * as z from "zod";
import { version } from "../../package.json";
import { type FailureCode, STATUS_OF } from "./failure";
import type { Door, Format, Route, SecurityScheme } from "./route";
import { SIGN_IN_COOKIE } from "./sign-in-cookie";

type Schema = z.core.JSONSchema.BaseSchema;
type Convert = (schema: z.ZodType | string, io: "input" | "output") => Schema;

const securitySchemes: Record<SecurityScheme, object> = {
  apiKey: { type: "http", scheme: "bearer", description: "An application's API key, `dk_live_…` or `dk_test_…`." },
  appId: { type: "apiKey", in: "header", name: "X-App-Id" },
  visitorId: { type: "apiKey", in: "header", name: "X-Visitor-Id", description: "A UUID v4 that the client keeps." },
  token: { type: "http", scheme: "bearer", description: "A staff member's personal token, `porch_…`." },
  cookie: { type: "apiKey", in: "cookie", name: SIGN_IN_COOKIE },
};

/** The OpenAPI 3.1 document, from the very schemas that requests are checked with. */
export function describeApi(doors: Door[], serverUrl: string): object {
  const schemas: Record<string, unknown> = {};
  const convert: Convert = (schema, io) => {
    if (typeof schema === "string") return { type: "string", contentMediaType: schema };
    // Wrapped, so that a named schema becomes a reference even at the top.
    const json = JSON.stringify(
      z.toJSONSchema(z.object({ schema }), { io, unrepresentable: "any" }),
      withoutStrictness,
    );
    const { properties, $defs } = JSON.parse(json.replaceAll("#/$defs/", "#/components/schemas/"));
    Object.assign(schemas, $defs);
    return properties.schema;
  };

  const paths: Record<string, Record<string, object>> = {};
  for (const door of doors) {
    for (const route of door.routes.filter(({ hidden }) => !hidden)) {
      const path = (door.prefix + route.path).replace(/:(\w+)/g, "{$1}");
      paths[path] = { ...paths[path], [route.method.toLowerCase()]: describeRoute(door, route, convert) };
    }
  }
  return {
    openapi: "3.1.0",
    info: { title: "Porch", version, description: "A live support chat server in one executable." },
    servers: [{ url: serverUrl }],
    paths,
    components: { schemas, securitySchemes },
  };
}

/** Later releases add fields, so a generated client must not be told that there are no others. */
function withoutStrictness(key: string, value: unknown): unknown {
  return key === "additionalProperties" && value === false ? undefined : value;
}

function describeRoute({ name, prefix, format }: Door, route: Route, convert: Convert): object {
  const content = (schema: z.ZodType | string, io: "input" | "output"): object => ({
    [typeof schema === "string" ? schema : format.mediaType]: { schema: convert(schema, io) },
  });
  const body = route.body ?? route.consumes;
  return {
    operationId: `${route.method} ${prefix.replace("/api/v1", "")}${route.path}`.toLowerCase().replace(/\W+/g, "_"),
    tags: [name],
    summary: route.summary,
    description: route.description,
    security: route.access.security.map((set) => Object.fromEntries(set.map((scheme) => [scheme, []]))),
    parameters: describeParameters(route, convert),
    requestBody: body && { required: !route.body?.safeParse({}).success, content: content(body, "input") },
    responses: {
      [route.status ?? 200]: { description: "Success", content: content(route.response, "output") },
      ...(route.repeatable && { 200: { description: "A repeat", content: content(route.response, "output") } }),
      ...describeFailures(route, format, content(format.errorSchema, "output")),
    },
  };
}

function describeParameters(route: Route, convert: Convert): object[] {
  const inPath = [...route.path.matchAll(/:(\w+)/g)].map(([, name = ""]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string", format: /^id$|Id$/.test(name) ? "uuid" : undefined },
  }));
  const query = route.query ? convert(route.query, "input") : {};
  // zod leaves the default out wherever it converts the input first, as it does with numbers here.
  const defaults = (route.query?.safeParse({}).data ?? {}) as Record<string, unknown>;
  const inQuery = Object.entries(query.properties ?? {}).map(([name, schema]) => ({
    name,
    in: "query",
    required: query.required?.includes(name) ?? false,
    description: (schema as Schema).description,
    schema: { ...(schema as Schema), default: defaults[name] },
  }));
  const inHeaders = Object.entries(route.headers ?? {}).map(([name, description]) => ({
    name,
    in: "header",
    description,
    schema: { type: "string" },
  }));
  return [...inPath, ...inQuery, ...inHeaders];
}

function describeFailures(route: Route, format: Format, content: object): object {
  const codes = new Set<FailureCode>(["rate_limit_exceeded", ...(route.failures ?? [])]);
  if (route.access.security.length > 0) codes.add("unauthorized").add("forbidden");
  if (route.access.security.flat().includes("appId")) codes.add("bad_request").add("origin_not_allowed");
  if (route.query || route.body) codes.add("bad_request");
  if (route.body) codes.add("payload_too_large");
  if (route.method !== "GET") codes.add("service_unavailable");
  if (route.path.includes(":")) codes.add("not_found");
  const byStatus = Map.groupBy(
    codes,
    (code) => format.presentFailure({ code, status: STATUS_OF[code], message: "" }).status,
  );
  return Object.fromEntries(
    byStatus
      .entries()
      .map(([status, each]) => [status, { description: each.map((code) => `\`${code}\``).join(" or "), content }]),
  );
}
