import { searchPage, searchQuery } from "../protocol/search";
import { rest } from "./plugin";

export const searchRoutes = rest("Search").get("/search", ({ search, actor, query }) => search.find(actor, query), {
  staffOnly: true,
  query: searchQuery,
  response: searchPage,
  detail: {
    summary: "Search the messages that I may see",
    description: "Newest first. Letter case and accents do not matter.",
  },
});
