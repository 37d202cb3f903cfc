import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { eq } from "drizzle-orm";
import { moveIntoPlace, uploadsFolder, writeDurably } from "../../core/files/folder";
import { loadMessage } from "../../core/messages/find";
import { resolveUrl } from "../../core/notifications/outbox/guard";
import { fetchAt } from "../../core/notifications/outbox/post";
import { insertPicture } from "../../core/pictures/pictures";
import { Refusal } from "../../core/refusal";
import { proxyFor } from "../../loopback";
import { MAX_PICTURE_BYTES } from "../../protocol/articles";
import type { FileName } from "../../protocol/files";
import { splitFileName } from "../../protocol/files";
import { isUnwritable } from "../../store/damage";
import { files } from "../../store/schema/files";
import { messages } from "../../store/schema/messages";
import { StoreUnavailable } from "../../store/writer";
import { type ImportRun, shortened } from "./run";
import type { ForeignArticle, ForeignAttachment } from "./shapes";

const MAX_BYTES = 200 * 1024 * 1024;
const MAX_REDIRECTS = 5;
const TIMEOUT_MS = 5 * 60_000;

export function nameOfFile({ data_url: address, extension }: Partial<ForeignAttachment>): FileName {
  const last =
    URL.parse(address ?? "", "http://localhost")
      ?.pathname.split("/")
      .at(-1) ?? "";
  const named = splitFileName(new URLSearchParams(`n=${last.replace(/[+&]/g, encodeURIComponent)}`).get("n") ?? "");
  return { ...named, extension: named.extension || splitFileName(`file.${extension ?? ""}`).extension };
}

/** False if it could not be fetched. */
export async function importFile(
  run: ImportRun,
  messageId: string,
  file: ForeignAttachment,
  conversation: number,
): Promise<boolean> {
  const { core } = run;
  if (run.options.dryRun) return Boolean(++run.outcome.imported.files);
  const id = crypto.randomUUID();
  const received = join(uploadsFolder(core.dataDir), id);
  try {
    await mkdir(uploadsFolder(core.dataDir), { recursive: true, mode: 0o700 });
    const size = await writeDurably(received, await download(run, file.data_url ?? "", MAX_BYTES));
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
    skipFile(run, error, file, `conversation ${conversation}`);
    return false;
  } finally {
    await rm(received, { force: true });
  }
}

/** Answers with the address for the article to show it by, unless it could not be fetched. */
export async function importPicture(
  run: ImportRun,
  article: ForeignArticle,
  address: string,
): Promise<string | undefined> {
  const { core } = run;
  const key = `article ${article.id} ${Bun.SHA256.hash(address, "base64url")}`;
  try {
    if (run.isNew("files", key)) {
      if (run.options.dryRun) return void run.outcome.imported.files++;
      const bytes = Buffer.concat(await Array.fromAsync(await download(run, address, MAX_PICTURE_BYTES)));
      await core.writer.commit((tx) => run.remember(tx, "files", key, insertPicture(core, tx, bytes, true)));
    }
    return `./api/v1/pictures/${run.idOf("files", key)}`;
  } catch (error) {
    skipFile(run, error, { data_url: address }, `article ${article.title}`);
    return undefined;
  }
}

/** A fault of Porch's own disk is no reason to leave a file out, and stops the import. */
function skipFile(run: ImportRun, error: unknown, file: Partial<ForeignAttachment>, place: string): void {
  if (error instanceof StoreUnavailable || isUnwritable(error)) throw error;
  const { name, extension } = nameOfFile(file);
  const reason = error instanceof Refusal ? error.message : "Its download failed.";
  run.skip("files", reason, `${shortened(name, 80)}${extension && `.${extension}`} in ${place}`);
}

/** Without the token. Every address but Chatwoot's own goes through the guard that webhooks have. */
async function download(
  { api, core, options }: ImportRun,
  address: string,
  maxBytes: number,
): Promise<AsyncIterable<Uint8Array>> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  for (let url = new URL(address, api.url), hops = 0; hops <= MAX_REDIRECTS; hops++) {
    if (!/^https?:$/.test(url.protocol)) throw refusal("Its address is not a web address.");
    const found = url.origin === api.url.origin ? undefined : await resolveUrl(url, options);
    if (found && !("addresses" in found))
      throw refusal("refused" in found ? `Its address ${found.refused}.` : found.unresolved);
    const response = await (found
      ? fetchAt(url, found.addresses[0] ?? "", { signal })
      : fetch(url, { signal, redirect: "manual", proxy: proxyFor(url) }));
    const next = response.headers.get("location");
    if (response.ok) {
      core.disk.claim("file", Math.min(maxBytes, Number(response.headers.get("content-length"))));
      return bounded(response.body ?? new Blob().stream(), maxBytes);
    }
    await response.body?.cancel();
    if (!next) throw refusal(`Its address answered ${response.status}.`);
    url = new URL(next, url);
  }
  throw refusal("Its address redirects without end.");
}

async function* bounded(chunks: AsyncIterable<Uint8Array>, maxBytes: number): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw refusal(`It is larger than ${maxBytes / 2 ** 20} MiB.`);
    yield chunk;
  }
}

function refusal(message: string): Refusal {
  return new Refusal("unprocessable", message);
}
