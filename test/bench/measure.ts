import { readFileSync } from "node:fs";

export type Figures = Record<string, number>;

/** The first quarter of a run is warm-up and is not counted. */
export function countedSeconds(seconds: number): number {
  return seconds * 0.75;
}

/** Runs each step back to back. */
export async function closedLoop(seconds: number, steps: (() => Promise<unknown>)[]): Promise<Figures> {
  const until = performance.now() + seconds * 1000;
  const from = until - countedSeconds(seconds) * 1000;
  const latencies: number[] = [];
  const loops = steps.map(async (step) => {
    for (let began = performance.now(); began < until; began = performance.now()) {
      await step();
      if (began >= from) latencies.push(performance.now() - began);
    }
  });
  const finished = await Promise.race([Promise.all(loops), Bun.sleep((seconds + 10) * 1000)]);
  if (!finished) throw new Error("a request got no answer, or a message was never delivered");
  return {
    perSecond: latencies.length / countedSeconds(seconds),
    p50ms: percentile(latencies, 0.5),
    p99ms: percentile(latencies, 0.99),
    maxMs: latencies.reduce((most, each) => Math.max(most, each), 0),
  };
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? Number.NaN;
}

export function medians(runs: Figures[]): Figures {
  const names = Object.keys(runs[0] ?? {});
  return Object.fromEntries(
    names.map((name) => [
      name,
      percentile(
        runs.map((run) => run[name]),
        0.5,
      ),
    ]),
  );
}

export function residentMiB(pid: number): number {
  const kiB =
    process.platform === "linux"
      ? /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]
      : Bun.spawnSync(["ps", "-o", "rss=", "-p", String(pid)]).stdout.toString();
  return Number(kiB) / 1024;
}
