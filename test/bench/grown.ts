// The scenarios that need a large database: growth, and heavy work beside chat.
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { closedLoop, type Figures, medians } from "./measure";
import { socketSend, TEXT } from "./scenarios";
import { RARE_WORD, type Seeded, seed } from "./seed";
import { freshInstall, startPorch } from "./servers";
import { type Row, row } from "./table";
import { ORIGIN, Visitor } from "./visitor";

type Grown = Awaited<ReturnType<typeof startGrown>>;

export async function startGrown(conversations: number) {
  const install = freshInstall();
  const app = await install.createApp(ORIGIN);
  const staff = await install.createStaff({ role: "admin" });
  const seeded = await seed(install.dataDir, app.appId, staff.id, conversations);
  const server = await startPorch({ install, app });
  const isIndexed = async () => {
    const { results } = await staff.ok("GET", `/search?q=${conversations - 1}`);
    if (results.length === 0) await Bun.sleep(500).then(() => Promise.reject(new Error("The index did not catch up")));
  };
  await eventually(isIndexed, 300_000);
  return { ...server, staff, seeded, open: seeded.filter(({ open }) => open) };
}

function asVisitor(server: Grown, among: Seeded[], method: string, path: (picked: Seeded) => string, body?: object) {
  const picked = among[Math.floor(Math.random() * among.length)];
  return new Visitor(server, picked.visitorId).call(method, `/api/v1/conversations/${picked.id}${path(picked)}`, body);
}

const VIEWS = {
  "longest wait": "status=active&snoozed=false&sort=waiting",
  "by priority": "sort=priority",
  urgent: "priority=urgent",
  snoozed: "snoozed=true",
  "by email": "channel=email",
  mentions: "mentioned=true",
};

/** Visitors' requests go to conversations picked at random, so that the cache does not hide the size. */
const operations: Record<string, (server: Grown) => Promise<unknown>> = {
  history: (server) => asVisitor(server, server.seeded, "GET", () => "/messages"),
  sync: (server) =>
    asVisitor(server, server.seeded, "GET", (picked) => `/changes?lastMessageId=${picked.middleMessageId}`),
  unread: (server) => asVisitor(server, server.seeded, "GET", () => "/unread"),
  queue: ({ staff }) => staff.ok("GET", "/conversations"),
  ...Object.fromEntries(
    Object.entries(VIEWS).map(([name, query]) => [name, ({ staff }) => staff.ok("GET", `/conversations?${query}`)]),
  ),
  "contact by name": ({ staff }) => staff.ok("GET", `/contacts?q=${RARE_WORD}`),
  "contacts, many": ({ staff }) => staff.ok("GET", "/contacts?q=customer"),
  "rare word": ({ staff }) => staff.ok("GET", `/search?q=${RARE_WORD}`),
  // Last, because it is the one that changes the size.
  send: (server) =>
    asVisitor(server, server.open, "POST", () => "/messages", { content: TEXT, clientMessageId: crypto.randomUUID() }),
};

/** Median latency with eight requests in flight, on the large database against the small. */
export async function growth(large: Grown, small: Grown, runs: number, seconds: number): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, operation] of Object.entries(operations)) {
    const figures: Figures[][] = [[], []];
    for (let run = 0; run < runs; run++) {
      for (const [side, server] of [large, small].entries()) {
        figures[side].push(
          await closedLoop(
            seconds / 2,
            Array(8).fill(() => operation(server)),
          ),
        );
      }
    }
    rows.push(row(name, medians(figures[0]).p50ms, medians(figures[1]).p50ms));
  }
  return rows;
}

const heavyWork: Record<string, (server: Grown) => Promise<unknown>> = {
  nothing: () => Bun.sleep(100),
  report: ({ staff }) => staff.ok("GET", `/reports?from=${day(-90)}&to=${day(0)}&timeZone=Europe/Berlin`),
  "common word": ({ staff }) => staff.ok("GET", "/search?q=order"),
  async backup({ install }) {
    const file = join(install.cwd, "bench-backup");
    const { exitCode, stderr } = await install.run(["backup", file]);
    if (exitCode !== 0) throw new Error(stderr);
    await Bun.file(file).delete();
  },
};

function day(fromToday: number): string {
  return new Date(Date.now() + fromToday * 86_400_000).toISOString().slice(0, 10);
}

/** socket-send's p99 while each kind of heavy work runs back to back, against its p99 alone. */
export async function interference(server: Grown, runs: number, seconds: number): Promise<Row[]> {
  const figures = Object.fromEntries(Object.keys(heavyWork).map((name) => [name, [] as Figures[]]));
  for (let run = 0; run < runs; run++) {
    for (const [name, work] of Object.entries(heavyWork)) {
      let sending = true;
      const working = (async () => {
        while (sending) await work(server);
      })();
      figures[name].push(await socketSend(server, seconds));
      sending = false;
      await working;
    }
  }
  const { nothing, ...busy } = figures;
  return Object.entries(busy).flatMap(([name, each]) =>
    ["p99ms", "maxMs"].map((figure) => row(`${name} ${figure}`, medians(each)[figure], medians(nothing)[figure])),
  );
}
