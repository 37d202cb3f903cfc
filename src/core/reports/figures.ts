import type { Durations, Figures } from "../../protocol/reports";
import type { Fact } from "./facts";

/**
 * With an operator, only what is theirs counts: a first response belongs to whoever wrote it, and the rest to whoever
 * holds the conversation. So nobody inherits a colleague's slow start with a transfer.
 */
export function figuresOf(facts: Fact[], operatorId: string | undefined): Figures {
  const held = heldBy(facts, operatorId);
  const answered = operatorId ? facts.filter(({ responderId }) => responderId === operatorId) : facts;
  const scores = known(held.map(({ score }) => score));
  return {
    conversations: held.length,
    firstResponse: durationsOf(known(answered.map(({ firstResponse }) => firstResponse))),
    resolution: durationsOf(known(held.map(({ resolution }) => resolution))),
    ratings: {
      count: scores.length,
      average: scores.length > 0 ? rounded(scores.reduce((sum, score) => sum + score) / scores.length) : null,
      byScore: [1, 2, 3, 4, 5].map((score) => scores.filter((given) => given === score).length),
    },
  };
}

export function heldBy(facts: Fact[], operatorId: string | undefined): Fact[] {
  return operatorId ? facts.filter((fact) => fact.operatorId === operatorId) : facts;
}

function durationsOf(seconds: number[]): Durations {
  const sorted = Float64Array.from(seconds).sort();
  return { count: sorted.length, median: percentile(sorted, 0.5), p90: percentile(sorted, 0.9) };
}

/** Interpolates between neighbours as a spreadsheet's PERCENTILE does, so that the export gives the same figures. */
function percentile(sorted: Float64Array, share: number): number | null {
  const rank = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below === undefined || above === undefined ? null : rounded(below + (above - below) * (rank % 1));
}

function known(values: (number | null)[]): number[] {
  return values.filter((value) => value !== null);
}

function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}
