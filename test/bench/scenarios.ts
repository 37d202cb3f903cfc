import { closedLoop, countedSeconds, type Figures, residentMiB } from "./measure";
import type { Running } from "./servers";
import { openSocket, startVisitors, type Target, Visitor } from "./visitor";

const CLIENTS = 64;
export const TEXT = "Hi, I need help with order #1234. It was due on Friday and has not arrived.";

/** Every one differs, so that nothing can be cached. */
export function richText(serial: number): string {
  const text = (value: string, format = 0) => ({ type: "text", version: 1, text: value, format });
  const block = (type: string, children: object[], more = {}) => ({ type, version: 1, children, ...more });
  const steps = [block("listitem", [text("Open your orders")]), block("listitem", [text("Choose Track", 2)])];
  const link = block("link", [text("the help page")], { url: "https://example.com/help" });
  const children = [
    block("paragraph", [text("Sure!", 1), text(` About order ${serial}, see `), link]),
    block("list", steps, { listType: "number", tag: "ol", start: 1 }),
  ];
  return JSON.stringify({ root: block("root", children) });
}

/** Opens two sockets. A step sends on one, then waits for its ack and for delivery to the other. */
export async function socketSender(visitor: Visitor, body: () => object, lastMessageId?: string) {
  const sockets = [await visitor.join(), await visitor.join(lastMessageId)];
  const [sender, listener] = sockets;
  const step = () =>
    new Promise<void>((resolve, reject) => {
      let awaited = 2;
      const expect = (type: string) => (event: MessageEvent<string>) => {
        if (event.data.includes('"type":"error"')) reject(new Error(event.data));
        if (event.data.includes(`"type":"${type}"`) && --awaited === 0) resolve();
      };
      sender.onmessage = expect("message:ack");
      listener.onmessage = expect("message:new");
      const payload = { conversationId: visitor.conversation, clientMessageId: crypto.randomUUID(), ...body() };
      sender.send(JSON.stringify({ type: "message:send", payload }));
    });
  return { sockets, step };
}

export async function socketSend(target: Target, seconds: number, rich = false): Promise<Figures> {
  let serial = 0;
  const body = () => (rich ? { content: richText(serial++), contentFormat: "lexical" } : { content: TEXT });
  const visitors = await startVisitors(target, CLIENTS);
  const senders = await Promise.all(visitors.map((visitor) => socketSender(visitor, body)));
  await Bun.sleep(1000);
  const figures = await closedLoop(
    seconds,
    senders.map(({ step }) => step),
  );
  for (const socket of senders.flatMap(({ sockets }) => sockets)) socket.close();
  return figures;
}

/** socket-send while 20 staff sockets are sent every message. The yardstick has no staff, so it runs without them. */
export async function watchedSend(server: Running, seconds: number): Promise<Figures> {
  const token = await (await server.install?.createStaff())?.socketToken();
  const watchers = token ? await Promise.all(Array.from({ length: 20 }, () => openSocket(server, token, []))) : [];
  const heard = watchers.map(() => 0);
  for (const [n, watcher] of watchers.entries()) watcher.onmessage = () => heard[n]++;
  const figures = await socketSend(server, seconds);
  const counted = figures.perSecond * countedSeconds(seconds);
  const keptUp = watchers.every((watcher, n) => watcher.readyState === WebSocket.OPEN && heard[n] >= counted);
  if (!keptUp) throw new Error("a staff socket fell behind");
  for (const watcher of watchers) watcher.close();
  return figures;
}

/** rest-send spread over 4,096 visitors, each at an address of their own and under their limit. */
export async function crowdSend(target: Target, seconds: number): Promise<Figures> {
  const crowd: Visitor[] = [];
  while (crowd.length < 4096) {
    const more = Array.from({ length: CLIENTS }, () => new Visitor(target));
    for (const visitor of more) visitor.more["x-forwarded-for"] = `2001:db8:${crowd.push(visitor)}::1`;
    await Promise.all(more.map((visitor) => visitor.start()));
  }
  let turn = 0;
  const step = () => {
    const visitor = crowd[turn++ % crowd.length];
    return visitor.call("POST", visitor.messagesPath, { content: TEXT });
  };
  return closedLoop(seconds, Array(CLIENTS).fill(step));
}

export async function restSend(target: Target, seconds: number): Promise<Figures> {
  const visitors = await startVisitors(target, CLIENTS);
  return closedLoop(
    seconds,
    visitors.map((each) => () => each.call("POST", each.messagesPath, { content: TEXT })),
  );
}

export async function history(target: Target, seconds: number): Promise<Figures> {
  const visitors = await startVisitors(target, CLIENTS);
  for (let n = 0; n < 50; n++) {
    await Promise.all(visitors.map((each) => each.call("POST", each.messagesPath, { content: TEXT })));
  }
  return closedLoop(
    seconds,
    visitors.map((each) => () => each.call("GET", `${each.messagesPath}?limit=50`)),
  );
}

export async function idleSockets(target: Target, count: number): Promise<Figures> {
  const beforeMiB = residentMiB(target.pid);
  const sockets: WebSocket[] = [];
  while (sockets.length < count) {
    sockets.push(...(await Promise.all((await startVisitors(target, 50)).map((visitor) => visitor.join()))));
  }
  await Bun.sleep(2000);
  const afterMiB = residentMiB(target.pid);
  const open = sockets.filter((socket) => socket.readyState === WebSocket.OPEN).length;
  for (const socket of sockets) socket.close();
  return { open, beforeMiB, afterMiB };
}

/** One client reads a page of history while four others send. */
export async function readBesideSenders(target: Target, seconds: number): Promise<Figures> {
  const [reader, ...senders] = await startVisitors(target, 5);
  const send = (visitor: Visitor) => () => visitor.call("POST", visitor.messagesPath, { content: TEXT });
  for (let n = 0; n < 50; n++) await send(reader)();
  const [reads, sends] = await Promise.all([
    closedLoop(seconds, [() => reader.call("GET", `${reader.messagesPath}?limit=50`)]),
    closedLoop(seconds, senders.map(send)),
  ]);
  return { readP50ms: reads.p50ms, readP99ms: reads.p99ms, sendsPerSecond: sends.perSecond };
}

/** socket-send with 100 rules that each look for words in every message. The yardstick runs without them. */
export async function sendPastRules(server: Running, seconds: number): Promise<Figures> {
  const admin = await server.install?.createStaff({ role: "admin" });
  for (let n = 0; admin && n < 100; n++) {
    await admin.ok("POST", "/rules", {
      name: `Rule ${n}`,
      trigger: { type: "written" },
      conditions: [{ type: "words", words: [`refund${n}`, `money back ${n}`] }],
      actions: [{ type: "priority", priority: "high" }],
    });
  }
  return socketSend(server, seconds);
}
