import type * as z from "zod";
import type { Actor } from "../core/actor";
import type { Core } from "../core/core";
import type { Failure, FailureCode } from "./failure";
import type { Site } from "./site";

/** One request, and the status and headers of its answer. */
export interface Call {
  core: Core;
  site: Site;
  request: Request;
  reply: { status?: number | string; headers: Record<string, unknown> };
}

export type SecurityScheme = "apiKey" | "appId" | "visitorId" | "token" | "cookie";

/** Who a route is for. */
export interface Access<Who> {
  /** Any one of these sets of credentials will do. */
  security: SecurityScheme[][];
  authenticate(call: Call): Who | Promise<Who>;
}

type PathParams<Path extends string> = Path extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | PathParams<Tail>
    : Rest
  : never;

export interface Input<Who, Path extends string, Query, Body> extends Call {
  actor: Who;
  /** Those named `id` or `…Id` are UUIDs in lower case. */
  params: Record<PathParams<Path>, string>;
  query: Query;
  body: Body;
}

/** An answer that is JSON already. */
export class Serialized {
  constructor(readonly json: string) {}
}

type Answer<Result> = NoInfer<Result> | Serialized | Response;

/** A route as data, so that one description serves requests, the OpenAPI document and a second mount. */
export interface RouteSpec<Who, Path extends string, Query, Body, Result> {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: Path;
  summary: string;
  description?: string;
  access: Access<Who>;
  query?: z.ZodType<Query>;
  /** Without one the body is left unread, for the handler to stream. */
  body?: z.ZodType<Body>;
  /** A media type, where the handler reads the body itself. */
  consumes?: string;
  /** Optional request headers, each with what it does. */
  headers?: Record<string, string>;
  status?: number;
  /** A repeat of a request that made something answers 200 with what it made. */
  repeatable?: boolean;
  /** A schema, or a media type where the handler answers with a `Response` of its own. */
  response: z.ZodType<Result> | string;
  /** What it can fail with, beyond what its access, path and input imply. */
  failures?: FailureCode[];
  /** A page for people, left out of the OpenAPI document. */
  hidden?: boolean;
  handle(input: Input<Who, Path, Query, Body>): Answer<Result> | Promise<Answer<Result>>;
}

export type Route = RouteSpec<Actor | null, string, unknown, unknown, unknown>;

export function route<Who extends Actor | null, Path extends string, Query, Body, Result>(
  spec: RouteSpec<Who, Path, Query, Body, Result>,
): Route {
  return spec as unknown as Route;
}

/** Routes under one prefix that answer in one format. */
export interface Door {
  /** Their heading in the OpenAPI document. */
  name: string;
  prefix: string;
  routes: Route[];
  format: Format;
}

export interface Format {
  mediaType: string;
  errorSchema: z.ZodType;
  presentFailure(failure: Failure): { status: number; body: unknown };
}
