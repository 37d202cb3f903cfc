// bun run bench [--only a,b] [--runs 3] [--seconds 5]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { type Figures, medians } from "./measure";
import { history, idleSockets, restSend, socketSend } from "./scenarios";
import { type Running, startPorch, startYardstick } from "./servers";

const { values } = parseArgs({
  options: {
    only: { type: "string" },
    runs: { type: "string", default: "3" },
    seconds: { type: "string", default: "5" },
  },
});
const seconds = Number(values.seconds);

/** Each runs against the yardstick and Porch in turn, every time on a fresh server. */
const compared: Record<string, (server: Running) => Promise<Figures>> = {
  "socket-send": (server) => socketSend(server, seconds),
  "rest-send": (server) => restSend(server, seconds),
  history: (server) => history(server, seconds),
  "socket-send-rich": (server) => socketSend(server, seconds, true),
  "idle-sockets": (server) => idleSockets(server, 5000),
  "idle-sockets-15k": (server) => idleSockets(server, 15_000),
  start: async ({ readyMs }) => ({ readyMs }),
};

async function compare(scenario: (server: Running) => Promise<Figures>) {
  const runs: Figures[][] = [[], []];
  for (let run = 0; run < Number(values.runs); run++) {
    for (const [side, start] of [startYardstick, startPorch].entries()) {
      await using server = await start();
      runs[side].push(await scenario(server));
    }
  }
  const [yardstick, porch] = runs.map(medians);
  return Object.keys(porch).map((name) => [name, porch[name], yardstick[name], porch[name] / yardstick[name]]);
}

function print(scenario: string, [figure, ...cells]: (string | number)[]) {
  const shown = cells.map((cell) => (typeof cell === "string" ? cell : cell.toFixed(cell >= 100 ? 0 : 2)).padStart(10));
  console.log(scenario.padEnd(18), String(figure).padEnd(22), ...shown);
}

console.log(
  `Bun ${Bun.version}, ${cpus().length} × ${cpus()[0]?.model}; medians of ${values.runs} runs of ${seconds} s`,
);
print("scenario", ["figure", "porch", "yardstick", "ratio"]);
for (const name of values.only?.split(",") ?? Object.keys(compared)) {
  if (!compared[name]) throw new Error(`No scenario ${name}. Choose from ${Object.keys(compared).join(", ")}.`);
  for (const [index, row] of (await compare(compared[name])).entries()) print(index === 0 ? name : "", row);
}
process.exit(0);
