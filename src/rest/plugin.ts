import { accessMacros } from "../http/access";
import { type Format, plugin } from "../http/plugin";
import { type ErrorBody, errorBody } from "../protocol/errors";

export const restFormat: Format = {
  mediaType: "application/json; charset=utf-8",
  errorSchema: errorBody,
  presentFailure({ code, status, message, field, retryAfter }) {
    const body: ErrorBody = { error: code === "message_not_found" ? "not_found" : code, message, field, retryAfter };
    return { status, body };
  },
};

/** Starts a subject's routes under `/api/v1`. `tag` is their heading in the OpenAPI document. */
export const rest = (tag: string) => plugin(restFormat, accessMacros, { prefix: "/api/v1", tags: [tag] });

export type RestPlugin = ReturnType<typeof rest>;

/** Starts routes without a prefix, such as pages for people. Without a `tag` the OpenAPI document leaves them out. */
export const atRoot = (tag?: string) =>
  plugin(restFormat, accessMacros, tag ? { tags: [tag] } : { detail: { hide: true } });
