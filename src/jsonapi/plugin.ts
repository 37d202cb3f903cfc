import { accessMacros } from "../http/access";
import type { Failure } from "../http/failure";
import { type Format, plugin } from "../http/plugin";
import { type JsonApiErrors, jsonApiErrors } from "../protocol/jsonapi";
import { MEDIA_TYPE, negotiate } from "./media-type";

type Source = JsonApiErrors["errors"][number]["source"];

/** Where the fields that the core's rules speak of are in a request. */
const PATHS = new Map([
  ["content", "data.attributes.content"],
  ["emoji", "data.attributes.emoji"],
  ["name", "data.attributes.name"],
  ["parentMessageId", "data.attributes.parent_message_id"],
  ["members", "data.relationships.members"],
]);
const MEMBER = /^data\.(attributes|relationships)\./;

const jsonApiFormat: Format = {
  mediaType: MEDIA_TYPE,
  errorSchema: jsonApiErrors,
  presentFailure(failure) {
    const { field = "", retryAfter } = failure;
    const path = failure.in ? field : (PATHS.get(field) ?? field);
    // A request that is not JSON:API is 400. One that is, but has a bad value in it, is 422.
    const isBadValue = failure.code === "bad_request" && !failure.in && MEMBER.test(path);
    const status = isBadValue ? 422 : failure.status;
    const code = isBadValue ? "unprocessable" : failure.code === "message_not_found" ? "not_found" : failure.code;
    const detail = failure.message.startsWith(`${field} `)
      ? path.replace(MEMBER, "") + failure.message.slice(field.length)
      : failure.message;
    const meta = retryAfter === undefined ? undefined : { retry_after: retryAfter };
    const title = code.replaceAll("_", " ").replace(/^./, (letter) => letter.toUpperCase());
    const body: JsonApiErrors = {
      errors: [{ status: String(status), code, title, detail, source: sourceOf(failure, path), meta }],
    };
    return { status, body };
  },
};

/** Starts a subject's JSON:API routes. */
export const jsonApi = () =>
  plugin(jsonApiFormat, accessMacros, { prefix: "/api/v1", tags: ["Chats (JSON:API)"] }).onTransform(({ request }) =>
    negotiate(request),
  );

function sourceOf(failure: Failure, path: string): Source {
  if (path === "") return failure.code === "bad_request" ? { pointer: "" } : undefined;
  if (failure.in) return failure.in === "query" ? { parameter: path } : { header: path };
  return { pointer: `/${path.replaceAll("~", "~0").replaceAll("/", "~1").replaceAll(".", "/")}` };
}
