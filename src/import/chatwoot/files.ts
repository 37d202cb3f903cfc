import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { moveIntoPlace, uploadsFolder, writeDurably } from "../../core/files/folder";
import { loadMessage } from "../../core/messages/find";
import { resolveUrl } from "../../core/notifications/outbox/guard";
import { fetchAt } from "../../core/notifications/outbox/post";
import { Refusal } from "../../core/refusal";
import { proxyFor } from "../../loopback";
import type { FileName } from "../../protocol/files";
import { splitFileName } from "../../protocol/files";
import { isUnwritable } from "../../store/damage";
import { files } from "../../store/schema/files";
import { messages } from "../../store/schema/messages";
import { StoreUnavailable } from "../../store/writer";
import type { ImportRun } from "./run";
import type { ForeignAttachment } from "./shapes";

const MAX_BYTES = 200 * 1024 * 1024;
const MAX_REDIRECTS = 5;
const TIMEOUT_MS = 5 * 60_000;

export function nameOfFile({ data_url: address, extension }: ForeignAttachment): FileName {
  const last =
    URL.parse(address ?? "", "http://localhost")
      ?.pathname.split("/")
      .at(-1) ?? "";
  const named = splitFileName(new URLSearchParams(`n=${last.replace(/[+&]/g, encodeURIComponent)}`).get("n") ?? "");
  return { ...named, extension: named.extension || splitFileName(`file.${extension ?? ""}`).extension };
}

/** False if it could not be fetched. */
export async function importFile(run: ImportRun, messageId: string, file: ForeignAttachment): Promise<boolean> {
  const { core } = run;
  if (run.options.dryRun) return Boolean(++run.outcome.imported.files);
  const id = crypto.randomUUID();
  const received = join(uploadsFolder(core.dataDir), id);
  try {
    await mkdir(uploadsFolder(core.dataDir), { recursive: true, mode: 0o700 });
    const size = await writeDurably(received, await download(run, new URL(file.data_url ?? "", run.api.url)));
    await moveIntoPlace(received, core.dataDir, id);
    await core.writer.commit((tx) => {
      const message = loadMessage(core, messageId);
      if (!message) throw new Refusal("not_found", "Its message has been erased here.");
      tx.db
        .insert(files)
        .values({ id, messageId, ...nameOfFile(file), uploadStatus: "uploaded", size, createdAt: message.createdAt })
        .run();
      tx.db
        .update(messages)
        .set({ documentCount: message.documentCount + 1 })
        .where(eq(messages.seq, message.seq))
        .run();
      run.remember(tx, "files", file.id, id);
    });
    return true;
  } catch (error) {
    if (error instanceof StoreUnavailable || isUnwritable(error)) throw error;
    run.skip("files", error instanceof Refusal ? error.message : "Its download failed.");
    return false;
  } finally {
    await rm(received, { force: true });
  }
}

/** Without the token. Every address but Chatwoot's own goes through the guard that webhooks have. */
async function download({ api, core, options }: ImportRun, first: URL): Promise<AsyncIterable<Uint8Array>> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  for (let url = first, hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (!/^https?:$/.test(url.protocol)) throw refusal("Its address is not a web address.");
    const found = url.origin === api.url.origin ? undefined : await resolveUrl(url, options);
    if (found && !("addresses" in found))
      throw refusal("refused" in found ? `Its address ${found.refused}.` : found.unresolved);
    const response = await (found
      ? fetchAt(url, found.addresses[0] ?? "", { signal })
      : fetch(url, { signal, redirect: "manual", proxy: proxyFor(url) }));
    const next = response.headers.get("location");
    if (response.ok) {
      core.disk.claim("file", Math.min(MAX_BYTES, Number(response.headers.get("content-length"))));
      return bounded(response.body ?? new Blob().stream());
    }
    await response.body?.cancel();
    if (!next) throw refusal(`Its address answered ${response.status}.`);
    url = new URL(next, url);
  }
  throw refusal("Its address redirects without end.");
}

async function* bounded(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) throw refusal("It is larger than 200 MiB.");
    yield chunk;
  }
}

function refusal(message: string): Refusal {
  return new Refusal("unprocessable", message);
}
