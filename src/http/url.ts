import { Refusal } from "../core/refusal";

/** A request's path and query. Its `url` alone does not parse when the Host header is missing or malformed. */
export function urlOf({ url }: Request): URL {
  return new URL(`http://porch${url.replace(/^https?:\/\/[^/]*/, "").replace(/^(?!\/)/, "/")}`);
}

export function unknownRoute(request: Request): never {
  throw new Refusal("not_found", `There is no route ${request.method} ${urlOf(request).pathname}.`);
}
