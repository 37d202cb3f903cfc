import { type Introduction, introductionAt } from "./introductions";
import type { Line } from "./lines";

/** Lines from `start` up to `end`. The lines between stretches are the writer's own. */
export interface Stretch {
  start: number;
  /** Where its introduction ends. */
  body: number;
  end: number;
  /** A `quote` has a mark on every line. `history` and a `forward` have none, so they run to the end of the mail. */
  kind: "quote" | "history" | "forward";
  /** A mail program introduced it, before the quote or within it. */
  isIntroduced: boolean;
}

const RULE = /^[-_=—]{8,}$/;
/** Mailbox files put a `>` before "From ", and ">5 users" is a number. */
const isQuoted = (line: string): boolean => /^>(?!From |[=\d.:_<])/.test(line);
const isBarred = (line: string): boolean => line.startsWith("|");

/** The earlier mail among the lines. `texts` are the same lines, simplified. */
export function findStretches(lines: Line[], texts: string[]): Stretch[] {
  const stretches: Stretch[] = [];
  const lastFence = texts.findLastIndex((text) => text.startsWith("```"));
  let isCode = false;
  for (let at = 0; at < texts.length; at++) {
    if (texts[at]?.startsWith("```")) isCode = !isCode && at < lastFence;
    const stretch = isCode ? undefined : stretchAt(lines, texts, at);
    if (!stretch) continue;
    stretches.push(stretch);
    at = stretch.end - 1;
  }
  return stretches;
}

/** The nearest line before `at` that is not empty, or -1. */
export function lineBefore(texts: string[], at: number): number {
  let index = at - 1;
  while (texts[index] === "") index--;
  return index;
}

export function lineFrom(texts: string[], at: number): number {
  let index = at;
  while (texts[index] === "") index++;
  return index;
}

function stretchAt(lines: Line[], texts: string[], at: number): Stretch | undefined {
  if (isQuoted(texts[at] ?? "")) return bareQuoteAt(texts, at);
  const declared: Introduction | undefined = lines[at]?.startsHeaders
    ? { end: at + 1, kind: "headers", isCertain: true }
    : undefined;
  const introduction = introductionAt(texts, at) ?? declared;
  if (!introduction) return undefined;

  const above = lineBefore(texts, at);
  const start = RULE.test(texts[above] ?? "") ? above : at;
  const found = { start, body: introduction.end, isIntroduced: true };
  if (introduction.kind === "forward") return { ...found, kind: "forward", end: texts.length };
  const first = lineFrom(texts, introduction.end);
  const mark = [isQuoted, isBarred].find((isMarked) => isMarked(texts[first] ?? ""));
  if (mark) return { ...found, kind: "quote", end: quoteEnd(texts, first, mark) };
  return introduction.isCertain ? { ...found, kind: "history", end: texts.length } : undefined;
}

/** Apple Mail and Hotmail put the introduction inside the quote. */
function bareQuoteAt(texts: string[], at: number): Stretch {
  const end = quoteEnd(texts, at, isQuoted);
  const inside = texts.slice(at, Math.min(end, at + 20)).map((text) => text.replace(/^[> ]+/, ""));
  const introduction = introductionAt(inside, lineFrom(inside, 0));
  if (introduction?.kind === "forward")
    return { start: at, body: at, end: texts.length, kind: "forward", isIntroduced: true };
  const isIntroduced = introduction?.isCertain ?? false;
  const isAllIntroduction = isIntroduced && inside.slice(introduction?.end).every((text) => !text) && end <= at + 20;
  const body = isIntroduced && !isAllIntroduction && introduction?.kind === "attribution" ? at + introduction.end : at;
  return { start: at, body, end, kind: "quote", isIntroduced };
}

function quoteEnd(texts: string[], at: number, isMarked: (line: string) => boolean): number {
  let end = at + 1;
  for (let index = end; index < texts.length; index++) {
    const text = texts[index] ?? "";
    // Right below a quoted line, any line with the mark belongs to the quote.
    if (isMarked(text) || (index === end && isMarked(text.slice(0, 1)))) end = index + 1;
    else if (text) break;
  }
  return end;
}
