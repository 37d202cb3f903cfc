import { join } from "node:path";
import { residentMiB } from "./measure";
import { richText, socketSender, TEXT } from "./scenarios";
import { startPorch } from "./servers";
import { startVisitors } from "./visitor";

const CLIENTS = 32;
const TURNS_PER_VISIT = 50;

/** Visitors who come, write plain and rich text, read, edit, reconnect and go, as fast as the server answers. */
export async function soak(minutes: number): Promise<void> {
  await using server = await startPorch();
  const staff = await server.install.createStaff();
  const inbox = await staff.connect();
  inbox.ws.onmessage = null;
  const until = Date.now() + minutes * 60_000;
  let sent = 0;

  const visit = async () => {
    const [visitor] = await startVisitors(server, 1);
    const body = () => (sent++ % 4 === 0 ? { content: richText(sent), contentFormat: "lexical" } : { content: TEXT });
    const { message } = JSON.parse(await visitor.call("POST", visitor.messagesPath, body()));
    for (const lastMessageId of [undefined, message.id]) {
      const { sockets, step } = await socketSender(visitor, body, lastMessageId);
      for (let turn = 0; turn < TURNS_PER_VISIT / 2; turn++) await step();
      await visitor.call("GET", visitor.messagesPath);
      await visitor.call("PATCH", `${visitor.messagesPath}/${message.id}`, { content: "Edited" });
      for (const socket of sockets) socket.close();
    }
    await staff.in(visitor.conversation).act("resolve");
  };

  let minute = 0;
  const report = setInterval(() => {
    const walMiB = Bun.file(join(server.install.dataDir, "porch.db-wal")).size / 2 ** 20;
    console.log(
      `minute ${++minute}: ${sent} messages, ${residentMiB(server.pid).toFixed(0)} MiB resident, WAL ${walMiB.toFixed(0)} MiB`,
    );
  }, 59_900);
  const clients = Array.from({ length: CLIENTS }, async () => {
    while (Date.now() < until) await visit();
  });
  await Promise.all(clients).finally(() => clearInterval(report));
}
