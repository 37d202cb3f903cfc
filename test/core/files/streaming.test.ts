import { expect, test } from "bun:test";
import { once } from "node:events";
import { connect } from "node:net";
import { teamChat } from "../../support/chats";
import { startPorch } from "../../support/porch";

const MIB = 1024 * 1024;
const SIZE_MIB = 256;

test("an upload under a base path is streamed to disk, not held in memory", async () => {
  await using porch = await startPorch({ maxUploadMib: SIZE_MIB, publicUrl: "https://shop.example/support" });
  const { ada } = await teamChat(porch);
  const { documents } = await ada.send({ content: "Large", documents: [{ name: "large", extension: "bin" }] });
  const socket = connect(porch.port, "127.0.0.1");
  const chunk = new Uint8Array(MIB);
  const liveBytes = () => {
    Bun.gc(true);
    return process.memoryUsage.rss();
  };
  const before = liveBytes();

  socket.write(`PUT /support/api/v1/message_documents/${documents[0].id}/content HTTP/1.1\r\nHost: localhost\r\n`);
  socket.write(`Authorization: Bearer ${ada.token}\r\nContent-Length: ${SIZE_MIB * MIB}\r\n\r\n`);
  for (let sent = 1; sent < SIZE_MIB; sent++) if (!socket.write(chunk)) await once(socket, "drain");
  const held = liveBytes() - before;
  socket.write(chunk);
  const [answer] = await once(socket, "data");
  socket.destroy();

  expect(String(answer)).toStartWith("HTTP/1.1 200");
  expect(held / MIB).toBeLessThan(SIZE_MIB * 0.75);
});
