import { fileNameOf } from "../../../protocol/files";
import type { Message } from "../../../protocol/messages";
import { Signal } from "../../../protocol/signal";
import { api, isPassing, live } from "../api";
import { t } from "../i18n";
import { basePath } from "../shell";
import { observable } from "../state";
import { errorMessage } from "../ui";
import { type Draft, Entries, type Unsent } from "./entries";
import { Files } from "./files";
import { upload } from "./upload";

const RETRY_MS = 4000;
const SEND_TIMEOUT_MS = 20_000;

type StoredListener = (message: Message) => Promise<void>;

/**
 * What I have written and the server has not confirmed. Any of my tabs may send any entry, in order within its
 * conversation; the server stores a `clientMessageId` once, however often it comes.
 */
export class Outbox {
  readonly entries: Entries;
  readonly added = new Signal<Unsent>(reportError);
  /** The part of each file that is uploaded, by its id. */
  readonly progress = observable<ReadonlyMap<string, number>>(new Map());

  private readonly files = new Files();
  private readonly listeners = new Set<StoredListener>();
  /** Conversations with a send under way, and entries that are being finished. */
  private readonly busy = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running = false;

  constructor(userId: string) {
    this.entries = new Entries(userId);
  }

  /** Answers with the function that stops it. */
  start(): () => void {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    window.addEventListener("storage", ({ key }) => key?.includes(":outbox:") && this.onOtherTab(), options);
    const wouldLose = (): boolean => this.entries.hasVolatile || this.files.hasVolatile;
    addEventListener("beforeunload", (event) => wouldLose() && event.preventDefault(), options);
    const stopListening = live.reconnected.listen(() => this.flush());
    this.running = true;
    this.flush();
    return () => {
      this.running = false;
      listening.abort();
      stopListening();
    };
  }

  add(conversationId: string, draft: Draft, files: File[]): void {
    // `crypto.randomUUID` is missing on a page served over plain HTTP.
    const id = [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("-");
    const writtenAt = Math.max(Date.now(), (this.entries.all.get().at(-1)?.writtenAt ?? 0) + 1);
    const entry = {
      id,
      conversationId,
      draft,
      writtenAt,
      writtenIn: location.pathname.slice(basePath.length) + location.search,
    };
    if (files.length > 0) void this.files.keep(id, files);
    this.entries.put(entry);
    this.added.emit(entry);
    this.flush();
  }

  retry({ id }: Unsent): void {
    this.entries.change(id, { failure: undefined, delay: undefined });
    this.flush();
  }

  /** Tries at once what is waiting for this conversation, and answers whether it all went out. */
  drain(conversationId: string): Promise<boolean> {
    const waiting = this.entries.all.get().filter((entry) => entry.conversationId === conversationId && !entry.failure);
    for (const entry of waiting) this.retry(entry);
    return this.entries.outcomeOf(waiting.map(({ id }) => id));
  }

  discard({ id, draft }: Unsent): void {
    this.entries.remove(id);
    if (draft.documents) void this.files.forget(id);
  }

  /** An entry stays on screen until its listeners are done, so that it does not vanish before its echo is there. */
  onStored(listener: StoredListener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private flush(): void {
    if (!this.running) return;
    for (const entry of this.entries.all.get()) {
      if (!entry.failure && !this.busy.has(entry.id) && !this.busy.has(entry.conversationId)) void this.deliver(entry);
    }
  }

  /** That tab sends what it wrote. This one steps in only if the entry is still there a little later. */
  private onOtherTab(): void {
    this.entries.reload();
    this.flushLater();
  }

  private flushLater(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.flush();
    }, RETRY_MS);
  }

  private async deliver(entry: Unsent): Promise<void> {
    const { id, conversationId, draft } = entry;
    this.busy.add(id).add(conversationId);
    try {
      const { message } = await api
        .post(
          `/conversations/${conversationId}/messages`,
          { ...draft, clientMessageId: id },
          AbortSignal.timeout(SEND_TIMEOUT_MS),
        )
        .finally(() => this.busy.delete(conversationId));
      // The next message need not wait for this one's files.
      this.flush();
      if (draft.documents) await this.uploadFiles(id, message);
      await this.announce(message);
      this.discard(entry);
    } catch (error) {
      this.entries.change(id, { [isPassing(error) ? "delay" : "failure"]: errorMessage(error) });
      if (isPassing(error)) this.flushLater();
      else this.flush();
    } finally {
      this.busy.delete(id);
    }
  }

  private async announce(message: Message): Promise<void> {
    await Promise.all([...this.listeners].map((listener) => listener(message)));
  }

  private async uploadFiles(id: string, message: Message): Promise<void> {
    this.entries.change(id, { stored: true });
    void this.announce(message);
    await inOneTab(`porch:outbox:${id}`, async () => {
      const files = await this.files.read(id);
      for (const [index, file] of message.documents.entries()) {
        if (file.uploadStatus === "uploaded" || !this.entries.find(id)) continue;
        const blob = files[index];
        if (!blob)
          throw new Error(t("{file} is no longer in this browser. Attach it again.", { file: fileNameOf(file) }));
        const path = `/conversations/${message.conversationId}/documents/${file.id}`;
        await upload(path, blob, (fraction) => this.report(file.id, fraction)).finally(() => this.report(file.id));
      }
    });
  }

  private report(fileId: string, fraction?: number): void {
    const all = new Map(this.progress.get());
    if (fraction === undefined) all.delete(fileId);
    else all.set(fileId, fraction);
    this.progress.set(all);
  }
}

/** Browsers offer locks only over HTTPS and on localhost. */
async function inOneTab(name: string, work: () => Promise<void>): Promise<void> {
  await (navigator.locks ? navigator.locks.request(name, work) : work());
}
