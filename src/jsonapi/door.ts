import type { DocumentStore } from "../core/documents/document-store";
import { Refusal } from "../core/refusal";
import { anybody } from "../http/access";
import { type Door, type Route, route } from "../http/route";
import { urlOf } from "../http/url";
import { chatRoutes } from "./chats";
import { documentRoutes } from "./documents";
import { jsonApiFormat } from "./format";
import { markRoutes } from "./marks";
import { messageRoutes } from "./messages";

const COLLECTIONS = ["/chats", "/message_documents", "/thread_bookmarks"];
const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;

export function jsonApiDoor(documents: DocumentStore): Door {
  const routes = [...chatRoutes, ...messageRoutes, ...markRoutes, ...documentRoutes(documents)];
  return {
    name: "Chats (JSON:API)",
    prefix: "/api/v1",
    routes: [...routes, ...unknownRoutes(routes)],
    format: jsonApiFormat,
  };
}

/** So that a JSON:API client can read even the answer to a route that does not exist. */
function unknownRoutes(known: Route[]): Route[] {
  return COLLECTIONS.flatMap((path) => [path, `${path}/*`])
    .flatMap((path) => METHODS.map((method) => ({ method, path })))
    .filter(({ method, path }) => !known.some((each) => each.method === method && each.path === path))
    .map(({ method, path }) =>
      route({
        method,
        path,
        summary: "No such route",
        hidden: true,
        access: anybody,
        response: jsonApiFormat.errorSchema,
        handle({ request }) {
          throw new Refusal("not_found", `There is no route ${method} ${urlOf(request).pathname}.`);
        },
      }),
    );
}
