import { unknownRoute } from "../http/url";
import { bookmarkRoutes } from "./bookmarks";
import { chatRoutes } from "./chats";
import { feedbackRoutes } from "./feedback";
import { fileRoutes } from "./files";
import { messageRoutes } from "./messages";
import { jsonApi } from "./plugin";
import { reactionRoutes } from "./reactions";

/** So that a JSON:API client can read even the answer to a route that does not exist. */
const unknownRoutes = jsonApi();
for (const path of ["/chats", "/message_documents", "/thread_bookmarks"].flatMap((path) => [path, `${path}/*`])) {
  unknownRoutes.all(path, ({ request }) => unknownRoute(request), { anybody: true, detail: { hide: true } });
}

export const jsonApiRoutes = [
  chatRoutes,
  messageRoutes,
  reactionRoutes,
  bookmarkRoutes,
  feedbackRoutes,
  fileRoutes,
  unknownRoutes,
] as const;
