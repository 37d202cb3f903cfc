import { authorAfter, mentionsEarlierMail, simplify } from "./introductions";
import type { Line } from "./lines";
import { ANSWERS_BELOW } from "./phrases";
import { findStretches, lineBefore, lineFrom, type Stretch } from "./stretches";

/** What the headers say that a mail is. */
export type Purpose = "reply" | "forward" | "form" | "new";

/** Every line is in one of the two. */
export interface Split {
  shown: Line[];
  folded: Line[];
  /** The From line of the mail that this one forwards. */
  forwardedFrom?: string;
}

/** What may follow a quote without answering it. */
const AFTERWORD = /^(?:[-_=—]{2,}|p\.? ?p?\.? ?s\b|sent (?:from|with|via) )/i;
const MAX_AFTERWORD_LINES = 6;

/** Tells new text from quoted text. Whatever is in doubt is shown. */
export function splitQuoted(lines: Line[], purpose: Purpose): Split {
  const texts = lines.map(({ text }) => simplify(text));
  const stretches = findStretches(lines, texts);
  const forward = stretches.find(
    ({ kind, isIntroduced }) => kind === "forward" || (isIntroduced && purpose === "forward"),
  );
  if (forward && (purpose !== "reply" || forward === stretches[0])) {
    return { shown: lines, folded: [], forwardedFrom: authorAfter(texts, forward.start) };
  }

  const isFolded = new Uint8Array(lines.length);
  for (const [index, stretch] of stretches.entries()) {
    const place = { texts, stretch, previous: stretches[index - 1], next: stretches[index + 1], purpose };
    if (stretch.kind === "history" ? foldsHistory(place) : stretch.kind === "quote" && foldsQuote(place)) {
      isFolded.fill(1, stretch.start, stretch.end);
    } else if (stretch.kind === "quote") isFolded.fill(1, stretch.start, stretch.body);
  }
  const shown = lines.filter((_, index) => !isFolded[index]);
  if (shown.every(({ text }) => !text)) return { shown: lines, folded: [] };
  return { shown, folded: lines.filter((_, index) => isFolded[index]) };
}

interface Place {
  texts: string[];
  stretch: Stretch;
  previous: Stretch | undefined;
  next: Stretch | undefined;
  purpose: Purpose;
}

/** Nothing marks where history ends, so it is shown if there is any sign that the writer's words are in it. */
function foldsHistory({ texts, stretch, purpose }: Place): boolean {
  if (purpose === "form" || isPointedAt(texts, stretch)) return false;
  return !texts.slice(0, stretch.start).some((text) => !text.startsWith(">") && ANSWERS_BELOW.test(text));
}

function foldsQuote({ texts, stretch, previous, next, purpose }: Place): boolean {
  const after = texts.slice(lineFrom(texts, stretch.end), next?.start).filter(Boolean);
  const isAnswered = after.length > 0 && !AFTERWORD.test(after[0] ?? "");
  const above = texts[lineBefore(texts, stretch.start)];
  if (!stretch.isIntroduced) {
    if (isAnswered || above === undefined) return false;
    if (mentionsEarlierMail(above)) return true;
    return (purpose === "reply" || previous?.isIntroduced === true) && !isPointedAt(texts, stretch);
  }
  if (!isAnswered) return true;
  // Answers between quotes make no sense without their questions.
  if (next?.kind === "quote" && !next.isIntroduced) return false;
  if (above === undefined) return true;
  const isBelowGreeting = /[,:：]$/.test(above);
  return !isBelowGreeting && !previous && after.length <= MAX_AFTERWORD_LINES;
}

/** "This is what I got:" makes what follows a part of the message. */
function isPointedAt(texts: string[], stretch: Stretch): boolean {
  return /[:：]$/.test(texts[lineBefore(texts, stretch.start)] ?? "");
}
