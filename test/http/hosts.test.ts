import { expect, test } from "bun:test";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { startPorch } from "../support/porch";

async function statusOf(porch, path, host) {
  const socket = connect(porch.port, "127.0.0.1");
  socket.write(`GET ${path} HTTP/1.0\r\n${host === null ? "" : `Host: ${host}\r\n`}\r\n`);
  return Number((await text(socket)).split(" ")[1]);
}

test.each([undefined, "https://example.com/support"])(
  "the Host header does not matter (public URL %p)",
  async (publicUrl) => {
    await using porch = await startPorch({ publicUrl });
    const expected = {
      "/healthz": 200,
      "/api/v1/conversations": 401,
      "/api/v1/chats": 401,
      "/v1/ws?token=a": 426,
      "/x.png": 404,
    };
    for (const host of ["a", "app", "chat.example.com:8443", "x:99999"]) {
      for (const [path, status] of Object.entries(expected)) {
        expect([host, path, await statusOf(porch, path, host)]).toEqual([host, path, status]);
      }
    }
    // Load balancers check like this.
    expect([await statusOf(porch, "/healthz", null), await statusOf(porch, "/v1/ws?token=a", null)]).toEqual([
      200, 426,
    ]);
  },
);
