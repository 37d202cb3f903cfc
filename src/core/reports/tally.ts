import type { Durations, Figures } from "../../protocol/reports";
import type { Fact } from "./facts";

const SCORES = [1, 2, 3, 4, 5];

/**
 * Adds conversations up as they go by, and keeps only their two durations. SQLite could work the percentiles out, but
 * the system's SQLite, which Bun uses on macOS, need not have the functions.
 */
export class Tally {
  private conversations = 0;
  private reopenings = 0;
  private readonly replyTargets = { met: 0, missed: 0 };
  private readonly firstResponses: number[] = [];
  private readonly resolutions: number[] = [];
  private readonly scores = new Map<number, number>();

  constructor(private readonly operatorId: string | undefined) {}

  /** A first response belongs to whoever wrote it, so nobody inherits a colleague's slow start with a transfer. */
  add(fact: Fact): void {
    const { firstResponse, resolution, score } = fact;
    const answered = !this.operatorId || fact.responderId === this.operatorId;
    if (answered && firstResponse !== null) this.firstResponses.push(firstResponse);
    if (!isHeldBy(fact, this.operatorId)) return;
    this.conversations++;
    this.reopenings += fact.reopenings;
    this.replyTargets.met += fact.targetsMet;
    this.replyTargets.missed += fact.targetsMissed;
    if (resolution !== null) this.resolutions.push(resolution);
    if (score !== null) this.scores.set(score, (this.scores.get(score) ?? 0) + 1);
  }

  figures(): Figures {
    const given = (score: number): number => this.scores.get(score) ?? 0;
    const count = SCORES.reduce((sum, score) => sum + given(score), 0);
    const points = SCORES.reduce((sum, score) => sum + score * given(score), 0);
    return {
      conversations: this.conversations,
      reopenings: this.reopenings,
      replyTargets: this.replyTargets,
      firstResponse: durationsOf(this.firstResponses),
      resolution: durationsOf(this.resolutions),
      ratings: { count, average: count > 0 ? rounded(points / count) : null, byScore: SCORES.map(given) },
    };
  }
}

/** Without an operator, every conversation counts. */
export function isHeldBy(fact: Fact, operatorId: string | undefined): boolean {
  return !operatorId || fact.operatorId === operatorId;
}

function durationsOf(seconds: number[]): Durations {
  const sorted = new Float64Array(seconds).sort();
  return { count: sorted.length, median: percentile(sorted, 0.5), p90: percentile(sorted, 0.9) };
}

/** Interpolates between neighbours as a spreadsheet's PERCENTILE does, so that the export gives the same figures. */
function percentile(sorted: Float64Array, share: number): number | null {
  const rank = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below === undefined || above === undefined ? null : rounded(below + (above - below) * (rank % 1));
}

function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}
