import type { RateLimit } from "./limiter";

/** HTTP requests and socket frames. */
export const REQUESTS = {
  visitor: { of: "requests", burst: 200, perMinute: 600 },
  staff: { of: "requests", burst: 1000, perMinute: 3000 },
  // Visitor ids are free to mint, so an address has limits of its own, with room for a whole office.
  address: { of: "requests from this address", burst: 3000, perMinute: 6000 },
} satisfies Record<string, RateLimit>;

/** Sends, edits and deletions, through any API. */
export const MESSAGES = {
  visitor: { of: "messages", burst: 40, perMinute: 120 },
  staff: { of: "messages", burst: 200, perMinute: 600 },
} satisfies Record<string, RateLimit>;

export const NEW_CONVERSATIONS = {
  visitor: { of: "new conversations", burst: 30, perMinute: 6 },
  address: { of: "new conversations from this address", burst: 300, perMinute: 60 },
} satisfies Record<string, RateLimit>;

export const NEW_VISITORS: RateLimit = { of: "new visitors from this address", burst: 500, perMinute: 120 };
