// bun run bench [--only a,b] [--runs 5] [--seconds 5] [--minutes 10]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { flood } from "./flood";
import { growth, interference, startGrown } from "./grown";
import type { Figures } from "./measure";
import {
  crowdSend,
  history,
  idleSockets,
  readBesideSenders,
  restSend,
  sendPastRules,
  socketSend,
  watchedSend,
} from "./scenarios";
import { type Running, slowDisk, startPorch, startYardstick } from "./servers";
import { soak } from "./soak";
import { comparedRows, printRows } from "./table";

const option = (fallback: string) => ({ type: "string", default: fallback }) as const;
const { values } = parseArgs({
  options: {
    only: option("socket-send,rest-send,history,socket-send-rich,slow-disk,idle-sockets,start"),
    runs: option("5"),
    seconds: option("5"),
    minutes: option("10"),
  },
});
const [runs, seconds] = [Number(values.runs), Number(values.seconds)];

/** Runs against the yardstick and Porch in turn, every time on a fresh server. */
function compared(scenario: (server: Running) => Promise<Figures>, options = {}) {
  return async (name: string) => {
    const [yardstick, porch]: Figures[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      for (const [figures, start] of [
        [yardstick, startYardstick],
        [porch, startPorch],
      ] as const) {
        await using server = await start(options);
        figures.push(await scenario(server));
      }
    }
    printRows(name, comparedRows(porch, yardstick));
  };
}

/** Porch under some strain, against itself when it is quiet. */
function strained(scenario: typeof flood, options = {}) {
  return async (name: string) => {
    const results = [];
    for (let run = 0; run < runs; run++) {
      await using server = await startPorch(options);
      results.push(await scenario(server, 3 * seconds));
    }
    const [beside, quiet] = ["beside", "quiet"].map((side) => results.map((each) => each[side]));
    printRows("", [["", "strained", "quiet", "ratio", "range"]]);
    printRows(name, comparedRows(beside, quiet));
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
  "rate-limits": compared((server) => crowdSend(server, seconds), { flags: ["--trust-proxy"] }),
  rules: compared((server) => sendPastRules(server, seconds)),
  "slow-disk": async (name) =>
    compared((server) => readBesideSenders(server, seconds), { under: await slowDisk() })(name),
  flood: strained(flood, { flags: ["--trust-proxy"] }),
  "mail-burst": async (name) => strained((await import("./mail")).mailBurst)(name),
  async "large-mail"(name) {
    await using server = await startPorch();
    printRows(name, Object.entries(await (await import("./mail")).largeMail(server)));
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
printRows("", [["", "porch", "yardstick", "ratio", "range"]]);
for (const name of names) await scenarios[name](name);
process.exit(0);
