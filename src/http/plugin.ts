import { Elysia, type ElysiaConfig, ElysiaCustomStatusResponse, ValidationError } from "elysia";
import type * as z from "zod";
import type { Core } from "../core/core";
import { refusalOf } from "../core/validate";
import type { Services } from "../services";
import type { AccessMacros } from "./access";
import { type Failure, type FailureCode, toFailure } from "./failure";
import type { Site } from "./site";

/** What the app gives every handler. Plugins hold no state, so many servers in one process can share them. */
export type Parts = { [Name in keyof Services]: Services[Name] } & { core: Core; site: Site };

/** How an API words its answers. */
export interface Format {
  mediaType: string;
  errorSchema: z.ZodType;
  presentFailure(failure: Failure): { status: number; body: unknown };
}

/** What the macros below leave in a route's `detail`, for the OpenAPI document. */
export interface Notes {
  format(): Format;
  failures?: FailureCode[];
  consumes?: string;
  produces?: string;
}

const noting = (notes: Partial<Notes>): { detail: object } => ({ detail: notes });

/** The start of every plugin of routes. */
export function plugin<const Prefix extends string>(
  format: Format,
  access: AccessMacros,
  config: ElysiaConfig<Prefix>,
) {
  return new Elysia<Prefix, { decorator: Parts; store: Empty; derive: Empty; resolve: Empty }>({
    ...config,
    detail: { ...config.detail, ...noting({ format: () => format }).detail },
  })
    .macro({
      ...access,
      /** What the route can fail with, beyond what its access, path and input imply. */
      failures: (failures: FailureCode[]) => noting({ failures }),
      /** The media type of a body that the handler reads itself. */
      consumes: (consumes: string) => noting({ consumes }),
      /** The media type of a `Response` that the handler makes itself. */
      produces: (produces: string) => noting({ produces }),
    })
    .onError(({ core, error, request, route, set }) => {
      const failure = toFailure(inPlainWords(error), core.log, `${request.method} ${route}`);
      const { status, body } = format.presentFailure(failure);
      set.status = status;
      if (failure.retryAfter) set.headers["retry-after"] = String(failure.retryAfter);
      set.headers["access-control-expose-headers"] = EXPOSED_HEADERS;
      return body as never;
    })
    .mapResponse(({ responseValue, set }) => {
      if (responseValue instanceof Response) {
        set.headers["access-control-expose-headers"] = EXPOSED_HEADERS;
        return undefined;
      }
      if (responseValue instanceof ElysiaCustomStatusResponse) set.status = responseValue.code as number;
      set.headers["content-type"] = format.mediaType;
      set.headers["cache-control"] ??= "no-store";
      return JSON.stringify(bodyOf(responseValue)) as never;
    });
}

type Empty = Record<never, never>;

/** For refusals and downloads: a script on another site can read only the headers that are named to it. */
const EXPOSED_HEADERS = "Retry-After, Content-Disposition";

/** What a handler answered, with or without `status`. */
export function bodyOf(answer: unknown): unknown {
  return answer instanceof ElysiaCustomStatusResponse ? answer.response : answer;
}

function inPlainWords(error: unknown): unknown {
  if (!(error instanceof ValidationError)) return error;
  const { schema } = error.validator as unknown as { schema: z.ZodType };
  return refusalOf(schema, error.value, error.type === "query" ? "query" : undefined);
}

/** The responses of a route that makes something, and answers a repeat with what it made the first time. */
export function createdOrRepeated<Schema extends z.ZodType>(schema: Schema): { 200: Schema; 201: Schema } {
  return { 200: schema, 201: schema };
}

/** An optional request header, for `detail.parameters`. */
export function header(name: string, description: string) {
  return { name, description, in: "header", schema: { type: "string" } } as const;
}
