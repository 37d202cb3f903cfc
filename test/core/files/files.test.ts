import { expect, test } from "bun:test";
import { existsSync, readdirSync, statSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { VISITOR_UPLOADS } from "../../../src/core/files/receive";
import { captionFor, fileNameOf, splitFileName } from "../../../src/protocol/files";
import { expectError, teamChat } from "../../support/chats";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";

const MIB = 1024 * 1024;

/** Sends a message that names one file. */
async function announce(client, fileName = "file.bin", more = {}) {
  const documents = [splitFileName(fileName)];
  const message = await client.send({ content: captionFor(documents), documents, ...more });
  const [{ id }] = message.documents;
  return { message, id, path: `${client.path}/documents/${id}` };
}

function filesIn(porch, folder) {
  const path = join(porch.dataDir, folder);
  return existsSync(path) ? readdirSync(path) : [];
}

/** A PUT that announces `size` bytes and has sent only a few. */
function beginUpload(porch, client, path, size) {
  const headers = Object.entries({ ...client.headers, host: "localhost", "content-length": size });
  const socket = connect(porch.port, "127.0.0.1");
  socket.write(`PUT /api/v1${path} HTTP/1.1\r\n${headers.map((each) => each.join(": ")).join("\r\n")}\r\n\r\nbegun`);
  const answer = new Promise((resolve) => socket.once("data", (data) => resolve(String(data))));
  return { socket, answer, [Symbol.dispose]: () => socket.destroy() };
}

test("a visitor's file reaches staff byte for byte through either API, and survives a restart", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const socket = await operator.connect();
  const bytes = crypto.getRandomValues(new Uint8Array(3 * MIB));
  const { id, path, message } = await announce(visitor, "Número.docx");
  expect(message.documents).toEqual([{ id, name: "Número", extension: "docx", uploadStatus: "uploading", size: null }]);
  expect((await operator.request("GET", path)).status).toBe(404);

  const { document } = await visitor.ok("PUT", path, bytes);

  expect(document).toEqual({ ...message.documents[0], uploadStatus: "uploaded", size: 3 * MIB });
  expect(await socket.next("message:documents")).toMatchObject({ messageId: message.id, documents: [document] });
  expect(statSync(join(porch.dataDir, "documents", id)).mode & 0o777).toBe(0o600);
  await porch.restart();
  expect((await visitor.history())[0].documents).toEqual([document]);
  for (const [client, from] of [
    [visitor, path],
    [operator, path],
    [operator, `/message_documents/${id}/content`],
  ]) {
    expect(Bun.hash(await client.ok("GET", from))).toBe(Bun.hash(bytes));
  }
  const { headers } = await visitor.request("GET", path);
  expect(headers.get("access-control-allow-origin")).toBe(porch.app.origin);
  expect(headers.get("access-control-expose-headers")).toContain("Content-Disposition");
  expect((await visitor.request("GET", path, undefined, { "if-none-match": headers.get("etag") })).status).toBe(304);
});

test("only the sender uploads, and only those who can read the message download", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const [reply, note] = [await announce(operator), await announce(operator, "note.txt", { private: true })];
  const socket = await visitor.join();

  expect((await visitor.request("PUT", reply.path, "mine")).status).toBe(403);
  await operator.ok("PUT", note.path, "private");
  expect(await socket.drain()).toEqual([]);
  await operator.ok("PUT", reply.path, "public");

  expect(await socket.next("message:documents")).toMatchObject({ messageId: reply.message.id });
  const hidden = await visitor.request("GET", note.path);
  expect(hidden).toMatchObject({ status: 404, body: { message: `Document ${note.id} was not found.` } });
  expect((await porch.visitor().request("GET", reply.path)).status).toBe(404);
  expect((await porch.anonymous.request("GET", reply.path)).status).toBe(401);
});

test("a download keeps its name in any script, and nothing uploaded can run as a page", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  const cases = [
    ["Número.docx"],
    ["請求書 (2) 🎉.pdf"],
    ["photo.heic"],
    ["README"],
    [".env"],
    ["a 'b' \"c\"; 100%.tar.gz"],
    ["page.html"],
    ["drawing.svg"],
    ["shot.PNG", "shot.PNG", "inline", "image/png"],
    ["../../porch.db", "__.._porch.db"],
    ["a\r\nSet-Cookie: x\\y.txt", "a__Set-Cookie: x_y.txt"],
    ["invoice\u202Efdp.exe", "invoice_fdp.exe"],
  ];
  for (const [fileName, saved = fileName, disposition = "attachment", type = "application/octet-stream"] of cases) {
    expect(fileNameOf(splitFileName(fileName))).toBe(fileName);
    const { path } = await announce(ada, fileName);
    await ada.ok("PUT", path, "<script>alert(1)</script>", { "content-type": "text/html" });

    const { headers } = await ada.request("GET", path);

    const [, kind, name] = /^(\w+); filename="[^"]+"; filename\*=UTF-8''([\w.~%!-]+)$/.exec(
      headers.get("content-disposition"),
    );
    expect([kind, decodeURIComponent(name), headers.get("content-type")]).toEqual([disposition, saved, type]);
    expect(headers.get("x-content-type-options")).toBe("nosniff");
    expect(headers.get("content-security-policy")).toContain("sandbox");
  }
  expect(filesIn(porch, "documents").map((name) => name.length)).toEqual(cases.map(() => 36));
});

test("a broken upload leaves nothing, and can be tried again", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  const { id, path } = await announce(ada);

  using upload = beginUpload(porch, ada, path, 1000);
  await eventually(() => expect(filesIn(porch, "uploads")).toHaveLength(1));
  upload.socket.end();
  await eventually(() => expect(filesIn(porch, "uploads")).toEqual([]));

  expect(filesIn(porch, "documents")).toEqual([]);
  expect((await ada.ok("GET", `/message_documents/${id}`)).data.attributes.upload_status).toBe("uploading");
  const { data } = await ada.ok("PUT", `/message_documents/${id}/content`, "whole");
  expect(data.attributes).toMatchObject({ upload_status: "uploaded", size: 5 });
});

test("of uploads that race, one is kept: the same bytes again are fine, and others conflict", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  const { path } = await announce(ada);
  const versions = ["one", "two", "six"];

  const statuses = await Promise.all(versions.map(async (bytes) => (await ada.request("PUT", path, bytes)).status));

  const kept = versions[statuses.indexOf(200)];
  expect(statuses.sort()).toEqual([200, 409, 409]);
  expect(new TextDecoder().decode(await ada.ok("GET", path))).toBe(kept);
  expect((await ada.request("PUT", path, kept)).status).toBe(200);
  expect(filesIn(porch, "uploads")).toEqual([]);
});

test("a file over the limit is refused before its bytes are read, or as soon as they pass it", async () => {
  await using porch = await startPorch({ maxUploadMib: 1 });
  const { ada } = await teamChat(porch);
  const { id, path } = await announce(ada);
  const streamOf = (size) => new Response(new Uint8Array(size)).body.pipeThrough(new TransformStream());

  using upload = beginUpload(porch, ada, path, MIB + 1);
  expect(await upload.answer).toStartWith("HTTP/1.1 413");
  expectError(await ada.request("PUT", `/message_documents/${id}/content`, streamOf(MIB + 1)), 413);

  expect([...filesIn(porch, "uploads"), ...filesIn(porch, "documents")]).toEqual([]);
  expect((await ada.ok("PUT", path, streamOf(MIB))).document.size).toBe(MIB);
  expect((await ada.ok("PUT", (await announce(ada)).path, "")).document.size).toBe(0);
});

test("a file that the disk has no room for is refused", async () => {
  await using porch = await startPorch({ maxUploadMib: 2 ** 32, expectErrors: true });
  const { ada } = await teamChat(porch);

  using upload = beginUpload(porch, ada, (await announce(ada)).path, 10 ** 14);

  expect(await upload.answer).toStartWith("HTTP/1.1 503");
});

test("a file that cannot be put in place is a passing failure, and leaves nothing", async () => {
  await using porch = await startPorch({ expectErrors: true });
  const { ada } = await teamChat(porch);
  const { path } = await announce(ada);
  const inTheWay = Bun.file(join(porch.dataDir, "documents"));
  await inTheWay.write("not a folder");

  expect((await ada.request("PUT", path, "bytes")).status).toBe(503);

  expect(filesIn(porch, "uploads")).toEqual([]);
  await inTheWay.delete();
  expect((await ada.request("PUT", path, "bytes")).status).toBe(200);
});

test("minting visitor ids does not lift the limit on one address's uploads", async () => {
  await using porch = await startPorch({ rateLimits: true });
  const { visitor, operator } = await porch.activeConversation();
  const newcomer = porch.visitor();
  await newcomer.start();
  const upload = async (client, size) => client.request("PUT", (await announce(client)).path, new Uint8Array(size));
  for (let left = VISITOR_UPLOADS.burst; left > 10; left--) porch.core.limiter.spend(VISITOR_UPLOADS, "127.0.0.1");

  expect((await upload(visitor, 9 * MIB)).status).toBe(200);
  expect((await upload(newcomer, 9 * MIB)).status).toBe(429);
  expect((await upload(operator, MIB)).status).toBe(200);
});

test("a visitor's quota spans their conversations and holds against parallel uploads", async () => {
  await using porch = await startPorch({ visitorQuotaMib: 1 });
  const { visitor, operator } = await porch.activeConversation();
  await operator.ok("PUT", (await announce(operator)).path, new Uint8Array(2 * MIB));
  const files = [await announce(visitor)];
  await visitor.start();
  files.push(await announce(visitor));
  const upload = async ({ path }) => (await visitor.request("PUT", path, new Uint8Array(0.75 * MIB))).status;

  const statuses = await Promise.all(files.map(upload));

  const [kept, refused] = [200, 413].map((status) => files[statuses.indexOf(status)]);
  expect(filesIn(porch, "documents")).toHaveLength(2);
  expect(await visitor.ok("GET", "/upload-limits")).toEqual({ maxFileBytes: 25 * MIB, remainingBytes: 0.25 * MIB });
  expect(await upload(kept)).toBe(200);
  await visitor.in(kept.message.conversationId).delete(kept.message);
  expect(await upload(refused)).toBe(200);
});

test("deleting a message removes its files, even one that is still arriving", async () => {
  await using porch = await startPorch();
  const { id, ada } = await teamChat(porch);
  const [whole, arriving] = [await announce(ada), await announce(ada)];
  await ada.ok("PUT", whole.path, "bytes");
  using upload = beginUpload(porch, ada, arriving.path, 10);
  await eventually(() => expect(filesIn(porch, "uploads")).toHaveLength(1));

  for (const { message } of [whole, arriving]) await ada.ok("DELETE", `/chats/${id}/messages/${message.id}`);
  upload.socket.write("ended");

  expect(await upload.answer).toStartWith("HTTP/1.1 404");
  expect([...filesIn(porch, "uploads"), ...filesIn(porch, "documents")]).toEqual([]);
  expect((await ada.request("GET", whole.path)).status).toBe(404);
});

test("uploads abandoned for a day, and files that a crash left behind, are swept away", async () => {
  await using porch = await startPorch();
  const { ada } = await teamChat(porch);
  const [kept, abandoned] = [await announce(ada), await announce(ada)];
  await ada.ok("PUT", kept.path, "bytes");
  porch.clock.advance({ hours: 25 });
  const recent = await announce(ada);
  await porch.stop();
  for (const folder of ["documents", "uploads"]) await Bun.write(join(porch.dataDir, folder, crypto.randomUUID()), "x");

  await porch.start();

  await eventually(() => expect(filesIn(porch, "documents")).toEqual([kept.id]));
  expect(filesIn(porch, "uploads")).toEqual([]);
  expect((await ada.history()).map(({ documents }) => documents.length)).toEqual([1, 0, 1]);
  const socket = await ada.join({ lastMessageId: abandoned.message.id });
  expect(socket.events[1]).toMatchObject({ payload: { messageId: abandoned.message.id, documents: [] } });
  expect((await ada.request("PUT", recent.path, "late")).status).toBe(200);
});
