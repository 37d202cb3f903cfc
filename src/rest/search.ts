import { findPeople } from "../core/search/people";
import { searchPage, searchQuery } from "../protocol/search";
import { rest } from "./plugin";

export const searchRoutes = rest("Search").get(
  "/search",
  async ({ core, search, actor, query }) => ({
    ...(await search.find(actor, query)),
    ...findPeople(core, actor, query),
  }),
  {
    staffOnly: true,
    query: searchQuery,
    response: searchPage,
    detail: {
      summary: "Search the messages that I may see, and contacts and subjects",
      description: "Newest first. Letter case and accents do not matter.",
    },
  },
);
