import type { SearchResult } from "../../protocol/search";
import { type Span, wordsOf } from "../words";
import { locate, type Phrase } from "./phrases";

const BEFORE_MATCH = 50;
const LENGTH = 200;

/** The text around the first match, on one line. Undefined if the text does not match. */
export function snippetOf(
  text: string,
  readings: Phrase[][],
): Pick<SearchResult, "snippet" | "highlights"> | undefined {
  const line = text.replace(/\s+/g, " ");
  const words = wordsOf(line);
  const spans = readings.map((phrases) => locate(phrases, words)).find((found) => found.length > 0) ?? [];
  const [first] = spans;
  if (!first) return undefined;

  const from = Math.min(first[0] - BEFORE_MATCH, line.length - LENGTH);
  const start = from <= 0 ? 0 : (words.find((word) => word.start >= from)?.start ?? 0);
  const limit = start + LENGTH;
  const lastWordEnd = words.findLast((word) => word.end <= limit)?.end ?? 0;
  const end = limit >= line.length ? line.length : Math.max(lastWordEnd, first[1]);

  const lead = start > 0 ? "…" : "";
  const shift = lead.length - start;
  return {
    snippet: lead + line.slice(start, end) + (end < line.length ? "…" : ""),
    highlights: spans.filter((span) => span[0] < end).map(([at, to]): Span => [at + shift, Math.min(to, end) + shift]),
  };
}
