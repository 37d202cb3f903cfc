import type { Core } from "../core/core";
import type { Site } from "./site";

/** The part of a handler's context that says where a request is and who sent it. */
export interface Call {
  core: Core;
  site: Site;
  request: Request;
}

/** The status and headers of an answer: Elysia's `set`. */
export interface Reply {
  status?: number | string;
  headers: Record<string, unknown>;
}
