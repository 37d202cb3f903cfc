import type { Search } from "../core/search/search";
import { staffOnly } from "../http/access";
import { type Route, route } from "../http/route";
import { searchPage, searchQuery } from "../protocol/search";

export function searchRoute(search: Search): Route {
  return route({
    method: "GET",
    path: "/search",
    summary: "Search the messages that I may see",
    description: "Newest first. Letter case and accents do not matter.",
    access: staffOnly,
    query: searchQuery,
    response: searchPage,
    handle: ({ actor, query }) => search.find(actor, query),
  });
}
