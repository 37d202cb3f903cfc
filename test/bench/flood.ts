// An operator at work, first alone and then beside the worst visitors that the default limits let in.
import { connect } from "node:net";
import { item, node, paragraph, state, text } from "../rich-text/states";
import { type Figures, percentile, residentMiB } from "./measure";
import { richText } from "./scenarios";
import type { Running } from "./servers";
import { Visitor } from "./visitor";

const ADDRESSES = 20;
/** Each address asks for far more than its limits on bytes allow. */
const PAUSE_MS = 100;

const nested = (depth: number) =>
  depth === 0 ? text(`${"\n".repeat(24_900)}x`) : node("list", [item(nested(depth - 1))], { listType: "number" });
const link = () => node("link", [text("x")], { url: `https://example.com/?${"&".repeat(2000)}` });
const WORST = [
  state(paragraph(text("x\n".repeat(490), 31))),
  state(paragraph(...Array.from({ length: 7 }, link))),
  state(nested(15)),
];

/** Sends a rich reply twenty times a second. */
export async function operatorLatency(operator, seconds: number, isOver = () => false): Promise<Figures> {
  const latencies: number[] = [];
  for (const until = performance.now() + seconds * 1000; performance.now() < until && !isOver(); await Bun.sleep(50)) {
    const began = performance.now();
    await operator.send({ contentFormat: "lexical", content: richText(latencies.length) });
    latencies.push(performance.now() - began);
  }
  return { p50ms: percentile(latencies, 0.5), p99ms: percentile(latencies, 0.99) };
}

/** An operator with a conversation of their own, warmed up. Each has a rate limit, so each measurement takes a new one. */
export async function newOperator(server: Running) {
  const staff = await server.install.createStaff({ email: `${crypto.randomUUID()}@shop.example` });
  const operator = staff.in((await new Visitor(server).start()).conversation);
  await operatorLatency(operator, 1);
  return operator;
}

export async function flood(server: Running, seconds: number): Promise<{ quiet: Figures; beside: Figures }> {
  const quiet = { ...(await operatorLatency(await newOperator(server), seconds)), peakMiB: residentMiB(server.pid) };
  const operator = await newOperator(server);
  // In a process of their own, so that they do not hold up the client that measures.
  const target = JSON.stringify({ url: server.url, key: server.key, app: server.app });
  await using _visitors = Bun.spawn(["nice", process.execPath, import.meta.path, target]);
  let peakMiB = 0;
  const watching = setInterval(() => {
    peakMiB = Math.max(peakMiB, residentMiB(server.pid));
  }, 100);
  const beside = await operatorLatency(operator, seconds);
  clearInterval(watching);
  return { quiet, beside: { ...beside, peakMiB } };
}

/** Sends the costliest messages under ever new ids, and asks for pages of them that it never reads. */
async function misbehave(target, address: string): Promise<void> {
  for (;;) {
    const visitor = new Visitor(target);
    visitor.more["x-forwarded-for"] = address;
    await visitor.start();
    for (let n = 0; n < 40; n++) {
      const body = { contentFormat: "lexical", content: WORST[n % WORST.length] };
      void visitor.call("POST", visitor.messagesPath, body).catch(() => {});
      if (n % 4 === 3) askAndNeverRead(target, visitor, address);
      await Bun.sleep(PAUSE_MS);
    }
  }
}

function askAndNeverRead({ url, key, app }, visitor: Visitor, address: string): void {
  const { hostname, port } = new URL(url);
  const headers = `Host: porch\r\nAuthorization: Bearer ${key}\r\nX-App-Id: ${app}\r\nX-Visitor-Id: ${visitor.id}`;
  connect(Number(port), hostname)
    .on("error", () => {})
    .pause()
    .write(`GET ${visitor.messagesPath}?limit=100 HTTP/1.1\r\n${headers}\r\nX-Forwarded-For: ${address}\r\n\r\n`);
}

if (import.meta.main) {
  for (let n = 1; n <= ADDRESSES; n++) {
    void misbehave(JSON.parse(process.argv[2]), `192.0.2.${n}`);
    await Bun.sleep(PAUSE_MS / ADDRESSES);
  }
}
