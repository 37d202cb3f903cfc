// bun run bench [--only a,b] [--runs 3] [--seconds 5] [--minutes 10]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { flood } from "./flood";
import { growth, interference, startGrown } from "./grown";
import { type Figures, medians } from "./measure";
import { crowdSend, history, idleSockets, restSend, socketSend, watchedSend } from "./scenarios";
import { type Running, startPorch, startYardstick } from "./servers";
import { soak } from "./soak";
import { printRows, row } from "./table";

const option = (fallback: string) => ({ type: "string", default: fallback }) as const;
const { values } = parseArgs({
  options: {
    only: option("socket-send,rest-send,history,socket-send-rich,idle-sockets,start"),
    runs: option("3"),
    seconds: option("5"),
    minutes: option("10"),
  },
});
const [runs, seconds] = [Number(values.runs), Number(values.seconds)];

/** Runs against the yardstick and Porch in turn, every time on a fresh server. */
function compared(scenario: (server: Running) => Promise<Figures>, flags?: string[]) {
  return async (name: string) => {
    const figures: Figures[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      for (const [side, start] of [startYardstick, () => startPorch({ flags })].entries()) {
        await using server = await start();
        figures[side].push(await scenario(server));
      }
    }
    const [yardstick, porch] = figures.map(medians);
    printRows(
      name,
      Object.keys(porch).map((figure) => row(figure, porch[figure], yardstick[figure])),
    );
  };
}

const scenarios: Record<string, (name: string) => Promise<void>> = {
  "socket-send": compared((server) => socketSend(server, seconds)),
  "rest-send": compared((server) => restSend(server, seconds)),
  history: compared((server) => history(server, seconds)),
  "socket-send-rich": compared((server) => socketSend(server, seconds, true)),
  "idle-sockets": compared((server) => idleSockets(server, 5000)),
  "idle-sockets-15k": compared((server) => idleSockets(server, 15_000)),
  start: compared(async ({ readyMs }) => ({ readyMs })),
  "staff-watching": compared((server) => watchedSend(server, seconds)),
  "rate-limits": compared((server) => crowdSend(server, seconds), ["--trust-proxy"]),
  async flood(name) {
    const results = [];
    for (let run = 0; run < runs; run++) {
      await using server = await startPorch({ flags: ["--trust-proxy"] });
      results.push(await flood(server, 3 * seconds));
    }
    const [quiet, beside] = ["quiet", "beside"].map((side) => medians(results.map((each) => each[side])));
    printRows("", [["", "flooded", "quiet", "ratio"]]);
    printRows(
      name,
      Object.keys(quiet).map((figure) => row(figure, beside[figure], quiet[figure])),
    );
  },
  async growth() {
    await using large = await startGrown(100_000);
    await using small = await startGrown(10_000);
    printRows("", [["", "1,000,000", "100,000", "ratio"]]);
    printRows("growth", await growth(large, small, runs, seconds));
    printRows("", [["", "during", "alone", "ratio"]]);
    printRows("socket-send beside", await interference(large, runs, seconds));
  },
  soak: () => soak(Number(values.minutes)),
};

const names = values.only === "all" ? Object.keys(scenarios) : values.only.split(",");
const unknown = names.find((name) => !scenarios[name]);
if (unknown) throw new Error(`No scenario ${unknown}. Choose from all, ${Object.keys(scenarios).join(", ")}.`);

console.log(`Bun ${Bun.version}, ${cpus().length} × ${cpus()[0]?.model}; medians of ${runs} runs of ${seconds} s`);
printRows("", [["", "porch", "yardstick", "ratio"]]);
for (const name of names) await scenarios[name](name);
process.exit(0);
