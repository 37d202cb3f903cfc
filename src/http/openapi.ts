import { toOpenAPISchema } from "@elysiajs/openapi";
import { type AnyElysia, Elysia, type InternalRoute } from "elysia";
import * as z from "zod";
import { version } from "../../package.json";
import type { SecurityScheme } from "./admit";
import { type FailureCode, STATUS_OF } from "./failure";
import type { Notes } from "./plugin";
import { SIGN_IN_COOKIE } from "./sign-in-cookie";

type Content = Record<string, { schema: unknown }>;

interface Operation extends Notes {
  security: object[];
  parameters?: { name: string; in: string; schema: object }[];
  requestBody?: { required: boolean; content: Content };
  responses?: Record<string, { content: Content }>;
}

const securitySchemes: Record<SecurityScheme, object> = {
  apiKey: { type: "http", scheme: "bearer", description: "An application's API key, `dk_live_…` or `dk_test_…`." },
  appId: { type: "apiKey", in: "header", name: "X-App-Id" },
  visitorId: {
    type: "apiKey",
    in: "header",
    name: "X-Visitor-Id",
    description: "A UUID v4 that the client keeps. A visitor made with an `X-Visitor-Secret` needs that too.",
  },
  token: { type: "http", scheme: "bearer", description: "A staff member's personal token, `porch_…`." },
  deliveryToken: { type: "http", scheme: "bearer", description: "A mailbox's delivery token, `porch_mail_…`." },
  botToken: { type: "http", scheme: "bearer", description: "A bot's token, `porch_bot_…`." },
  cookie: { type: "apiKey", in: "cookie", name: SIGN_IN_COOKIE },
};

/** The OpenAPI 3.1 document, from the very schemas that requests are checked with. */
export function describeApi(routes: readonly AnyElysia[], serverUrl: string): object {
  const schemas = {};
  const convert = (given: z.ZodType | { schema: z.ZodType }): unknown => {
    const [schema, io] = given instanceof z.ZodType ? [given, "input" as const] : [given.schema, "output" as const];
    // Wrapped, so that a named schema becomes a reference even at the top.
    const json = JSON.stringify(
      z.toJSONSchema(z.object({ schema }), { io, unrepresentable: "any" }),
      withoutStrictness,
    );
    const { properties, $defs } = JSON.parse(json.replaceAll("#/$defs/", "#/components/schemas/"));
    Object.assign(schemas, $defs);
    return properties.schema;
  };
  const app = new Elysia().use([...routes]);
  const { paths } = toOpenAPISchema(app, { staticFile: false }, undefined, { zod: convert });
  for (const route of app.routes) {
    const operations = paths[route.path.replace(/:(\w+)/g, "{$1}")] as Record<string, object> | undefined;
    const method = route.method.toLowerCase();
    if (operations?.[method]) operations[method] = complete(operations[method] as Operation, route, convert);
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

/** Adds what the plugin cannot know: media types, failures, and the defaults of parameters that zod converts. */
function complete(
  operation: Operation,
  route: InternalRoute,
  convert: (given: { schema: z.ZodType }) => unknown,
): object {
  const {
    format,
    failures = [],
    consumes,
    produces,
    parameters = [],
    requestBody,
    responses = {},
    ...rest
  } = operation;
  const { mediaType, errorSchema, presentFailure } = format();
  const { body, query, detail } = route.hooks;
  const retyped = ({ content }: { content: Content }): object => ({
    [mediaType]: content["application/json"] ?? { schema: {} },
  });
  const bytes = (type: string): object => ({ [type]: { schema: { type: "string", contentMediaType: type } } });
  const defaults = query?.safeParse({}).data ?? {};
  const codes = new Set<FailureCode>(["rate_limit_exceeded", ...failures, ...impliedFailures(operation, route)]);
  const byStatus = Map.groupBy(codes, (code) => presentFailure({ code, status: STATUS_OF[code], message: "" }).status);
  const error = { [mediaType]: { schema: convert({ schema: errorSchema }) } };
  return {
    ...rest,
    operationId: `${route.method} ${route.path.replace("/api/v1", "")}`.toLowerCase().replace(/\W+/g, "_"),
    parameters: [...new Set([...parameters, ...(detail.parameters ?? [])])].map((each) => ({
      ...each,
      description: each.description ?? each.schema.description,
      schema: {
        ...each.schema,
        default: defaults[each.name],
        ...(each.in === "path" && /^id$|Id$/.test(each.name) && { format: "uuid" }),
      },
    })),
    requestBody: consumes
      ? { required: true, content: bytes(consumes) }
      : requestBody && { required: !body.safeParse({}).success, content: retyped(requestBody) },
    responses: Object.fromEntries([
      ...(produces ? [[200, { description: "Success", content: bytes(produces) }]] : []),
      ...Object.entries(responses).map(([status, each]) => [
        status,
        { description: status === "200" && responses[201] ? "A repeat" : "Success", content: retyped(each) },
      ]),
      ...byStatus
        .entries()
        .map(([status, each]) => [status, { description: `\`${each.join("` or `")}\``, content: error }]),
    ]),
  };
}

function* impliedFailures({ security }: Operation, { method, path, hooks }: InternalRoute): Generator<FailureCode> {
  if (security.length > 0) yield* ["unauthorized", "forbidden"] as const;
  if (security.some((set) => "appId" in set)) yield* ["bad_request", "origin_not_allowed"] as const;
  if (hooks.query || hooks.body) yield "bad_request";
  if (hooks.body) yield "payload_too_large";
  if (method !== "GET") yield "service_unavailable";
  if (path.includes(":")) yield "not_found";
}
