import { rmSync } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { BunFile } from "bun";
import { eq } from "drizzle-orm";
import { DEFAULT_MAX_UPLOAD_BYTES, DEFAULT_VISITOR_QUOTA_BYTES } from "../../protocol/files";
import { isUnwritable } from "../../store/damage";
import { filePath } from "../../store/folder";
import { files } from "../../store/schema/files";
import { StoreUnavailable } from "../../store/writer";
import type { Actor } from "../actor";
import type { Core } from "../core";
import { messageChanged } from "../messages/events";
import { Refusal } from "../refusal";
import { type Allowance, allowanceOf, MIB, requireWithin, type UploadLimits } from "./allowance";
import { type FileAddress, type FileRow, findFile } from "./find";
import { deleteFromDisk, haveSameBytes, moveIntoPlace, uploadsFolder, writeDurably } from "./folder";
import { meter, type Upload } from "./receive";
import { dropAbandonedUploads, removeOrphanedFiles } from "./sweep";

export interface FileOptions {
  maxUploadMib?: number;
  visitorQuotaMib?: number;
}

const FIRST_SWEEP_MS = 250;
const SWEEP_EVERY_MS = 3600_000;

/** The bytes of the files that messages carry. */
export class FileStore {
  readonly limits: UploadLimits;
  private readonly stopping = new AbortController();
  private timer = setTimeout(() => this.sweep(), FIRST_SWEEP_MS);
  /** Uploads stream side by side but finish in turn, so two of one file cannot both be put in place. */
  private finishing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly core: Core,
    { maxUploadMib, visitorQuotaMib }: FileOptions = {},
  ) {
    this.limits = {
      maxFileBytes: maxUploadMib === undefined ? DEFAULT_MAX_UPLOAD_BYTES : maxUploadMib * MIB,
      visitorQuotaBytes: visitorQuotaMib === undefined ? DEFAULT_VISITOR_QUOTA_BYTES : visitorQuotaMib * MIB,
    };
    rmSync(uploadsFolder(core.dataDir), { recursive: true, force: true });
  }

  allowanceOf(actor: Actor): Allowance {
    return allowanceOf(this.core, actor, this.limits);
  }

  /** Sending the same bytes again is harmless, so a client that missed the answer can simply retry. */
  async upload(actor: Actor, address: FileAddress, upload: Upload): Promise<FileRow> {
    const { core } = this;
    const { message, document } = findFile(core, actor, address);
    if (message.senderId !== actor.id) throw new Refusal("forbidden", "Only a message's sender can upload its files.");
    const isRepeat = document.uploadStatus === "uploaded";
    const allowance = { ...this.allowanceOf(actor), ...(isRepeat && { remainingBytes: null }) };
    requireWithin(allowance, upload.declaredSize ?? 0);
    core.disk.claim("file", upload.declaredSize ?? allowance.maxFileBytes);

    const received = join(uploadsFolder(core.dataDir), crypto.randomUUID());
    try {
      await mkdir(uploadsFolder(core.dataDir), { recursive: true, mode: 0o700 });
      const size = await writeDurably(received, meter(core, actor, upload, allowance));
      const finished = this.finishing.then(() => this.finish(actor, address, received, size));
      this.finishing = Promise.allSettled([finished]);
      return await finished;
    } catch (error) {
      if (!isUnwritable(error)) throw error;
      throw new StoreUnavailable("The server could not write this file to its disk.", { cause: error });
    } finally {
      await rm(received, { force: true });
    }
  }

  async open(actor: Actor, address: FileAddress): Promise<{ document: FileRow; file: BunFile }> {
    const { document } = findFile(this.core, actor, address);
    if (document.uploadStatus !== "uploaded") {
      throw new Refusal("not_found", `Document ${document.id} has not been uploaded yet.`);
    }
    const file = Bun.file(filePath(this.core.dataDir, document.id));
    if (await file.exists()) return { document, file };
    this.core.log.warn("document_missing", { documentId: document.id });
    throw new Refusal("not_found", `The file of document ${document.id} is missing from the server's data folder.`);
  }

  stop(): void {
    this.stopping.abort();
    clearTimeout(this.timer);
  }

  /** The file is in place before the commit that says so, so a crash never leaves a file without its bytes. */
  private async finish(actor: Actor, address: FileAddress, received: string, size: number): Promise<FileRow> {
    const { core } = this;
    const { document } = findFile(core, actor, address);
    if (document.uploadStatus === "uploaded") {
      const stored = filePath(core.dataDir, document.id);
      if (size === document.size && (await haveSameBytes(received, stored))) return document;
      throw new Refusal("conflict", `Document ${document.id} has already been uploaded, with other content.`);
    }
    await moveIntoPlace(received, core.dataDir, document.id);
    try {
      return await core.writer.commit((tx) => {
        const { chat, message } = findFile(core, actor, address);
        requireWithin(this.allowanceOf(actor), size);
        const uploaded = { uploadStatus: "uploaded", size } as const;
        tx.db.update(files).set(uploaded).where(eq(files.id, document.id)).run();
        messageChanged(core, tx, { type: "message:documents", chat, message });
        return { ...document, ...uploaded };
      });
    } catch (error) {
      deleteFromDisk(core, [document.id]);
      throw error;
    }
  }

  private async sweep(): Promise<void> {
    this.timer = setTimeout(() => this.sweep(), SWEEP_EVERY_MS);
    try {
      await dropAbandonedUploads(this.core, this.stopping.signal);
      await removeOrphanedFiles(this.core, this.stopping.signal);
    } catch (error) {
      if (!this.stopping.signal.aborted) this.core.log.error("document_sweep_failed", error);
    }
  }
}
