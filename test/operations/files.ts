import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Sends a message with one document. `download(client)` fetches its bytes again. */
export async function attach(client, bytes, name = "Número", extension = "docx") {
  const message = await client.send({ content: `${name}.${extension}`, documents: [{ name, extension }] });
  const { id } = message.documents[0];
  const path = `${client.path}/documents/${id}`;
  await client.ok("PUT", path, bytes, { "content-type": "application/octet-stream" });
  return { message, id, bytes, download: (reader = client) => reader.ok("GET", path) };
}

export function randomBytes(size) {
  return crypto.getRandomValues(new Uint8Array(size));
}

export function filesBelow(folder) {
  return readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
}

/** The files below `folder` in which this text can be found. */
export function filesHolding(folder, text) {
  return filesBelow(folder).filter((name) => readFileSync(join(folder, name)).includes(text));
}
