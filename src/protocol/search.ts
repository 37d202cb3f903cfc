import * as z from "zod";
import { contactSummary } from "./contacts";
import { staffConversation } from "./conversations";
import { id, text, timestamp, wholeNumber } from "./fields";
import { MAX_PAGE_SIZE } from "./limits";
import { senderRole } from "./messages";
import { visitorDetails } from "./visitors";

export const searchQuery = z.object({
  q: text(200).describe("Words that must all occur. The last may be unfinished. Nothing in it is syntax."),
  limit: wholeNumber(1, MAX_PAGE_SIZE).default(20),
  cursor: wholeNumber(0, Number.MAX_SAFE_INTEGER).optional().describe("The last page's `nextCursor`."),
});
export type SearchQuery = z.infer<typeof searchQuery>;

export const searchResult = z
  .object({
    conversationId: id,
    messageId: id,
    snippet: z.string().describe("Plain text around the first match."),
    highlights: z
      .array(z.tuple([z.int(), z.int()]))
      .describe("Each match's start and end in `snippet`, in UTF-16 units."),
    status: z.enum(["pending", "active", "closed", "team"]).describe("The conversation's, or `team` for a team chat."),
    subject: z.string().nullable().describe("The conversation's subject, or the team chat's name."),
    visitor: visitorDetails.pick({ id: true, name: true, email: true }).nullable().describe("Null in a team chat."),
    contact: contactSummary.pick({ id: true, name: true, email: true }).nullable().describe("Null in a team chat."),
    senderName: z.string(),
    senderRole,
    private: z.boolean(),
    createdAt: timestamp,
  })
  .meta({ id: "SearchResult" });
export type SearchResult = z.infer<typeof searchResult>;

export const searchPage = z.object({
  results: z.array(searchResult),
  conversations: z.array(staffConversation).describe("On the first page: the latest whose contact or subject matches."),
  contacts: z.array(contactSummary).describe("On the first page: the newest who match."),
  nextCursor: z.int().nullable(),
  indexing: z.boolean().describe("The index is being built or cannot be written, so recent messages are missing."),
});
export type SearchPage = z.infer<typeof searchPage>;
export type MessageHits = Omit<SearchPage, "conversations" | "contacts">;
