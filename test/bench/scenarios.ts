import { closedLoop, type Figures, residentMiB } from "./measure";
import { startVisitors, type Target, type Visitor } from "./visitor";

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
export async function socketSender(visitor: Visitor, body: () => object) {
  const sockets = [await visitor.join(), await visitor.join()];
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
