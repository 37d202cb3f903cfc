import { splitFileName } from "../../../protocol/files";
import type { Message } from "../../../protocol/messages";
import { randomId } from "../person/random-id";
import { isTemporary, Refused, refusalCode } from "./api";
import { backoff, Timer } from "./backoff";
import type { IdentityKeeper } from "./identity";
import { noticeFor } from "./notice";
import type { Parts } from "./parts";
import type { Outgoing } from "./state";
import type { Thread } from "./thread";
import { whereabouts } from "./whereabouts";

/** Sends messages one at a time until each is stored. A repeat, from any tab, carries the same id and stores nothing. */
export class Outbox {
  readonly #parts: Parts;
  readonly #thread: Thread;
  readonly #identity: IdentityKeeper;
  #isSending = false;
  #failures = 0;
  readonly #retry: Timer;

  constructor(parts: Parts, thread: Thread, identity: IdentityKeeper) {
    this.#parts = parts;
    this.#thread = thread;
    this.#identity = identity;
    this.#retry = new Timer(parts.signal);
    parts.store.subscribe(({ outbox, messages, offline }, before) => {
      const isBack = ({ id, status }: Outgoing): boolean =>
        status === "sent" && messages.some(({ clientMessageId }) => clientMessageId === id);
      for (const item of outbox.filter(isBack)) this.discard(item);
      if (before.offline && !offline) void this.#flush();
    });
  }

  add(content: string, files?: File[]): void {
    // Makes the visitor now, so that a tab which takes the message over sends it as the same one.
    this.#parts.credentials.headers();
    this.#put({ id: randomId(), content, files, createdAt: new Date().toISOString(), status: "sending" });
    void this.#flush();
  }

  /** Takes on what earlier pages left unsent, and sends. */
  resume(): void {
    const { store, storage } = this.#parts;
    const left = storage
      .keys()
      .flatMap((key) => (key.startsWith("unsent:") ? (storage.get(key as `unsent:${string}`) ?? []) : []))
      .filter((saved) => !store.state.outbox.some(({ id }) => id === saved.id))
      .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
    store.set({ outbox: [...left, ...store.state.outbox] });
    void this.#flush();
  }

  discard({ id }: Pick<Outgoing, "id">): void {
    const { store, storage } = this.#parts;
    storage.set(`unsent:${id}`);
    store.set({ outbox: store.state.outbox.filter((item) => item.id !== id) });
  }

  async #flush(): Promise<void> {
    const { store, signal } = this.#parts;
    const next = (): Outgoing | undefined =>
      store.state.outbox.find(({ status }) => status === "sending" || status === "waiting");
    if (this.#isSending) return;
    this.#isSending = true;
    for (let item = next(); item && !signal.aborted; item = next()) {
      const error = await this.#send(item).catch((thrown: Error) => thrown);
      if (!error) continue;
      const latest = this.#latest(item);
      if (!latest) continue;
      this.#put({ ...latest, status: isTemporary(error) ? "waiting" : "failed" });
      store.set(error instanceof Refused ? { notice: noticeFor(error) } : { offline: true });
      if (!isTemporary(error)) continue;
      const seconds = error instanceof Refused && error.body.retryAfter;
      this.#retry.set(seconds ? seconds * 1000 : backoff(this.#failures++, 30_000), () => this.#flush());
      break;
    }
    this.#isSending = false;
  }

  async #send(item: Outgoing): Promise<void> {
    const { api, store } = this.#parts;
    const { id: clientMessageId, content, files = [] } = item;
    const latest = this.#latest(item);
    if (!latest) return this.discard(item);
    await this.#identity.deliver();
    const conversationId = latest.conversationId ?? (await this.#thread.openConversation());
    this.#put({ ...item, conversationId });

    const path = `/conversations/${conversationId}`;
    const draft = {
      content,
      clientMessageId,
      context: whereabouts(),
      documents: files.map(({ name }) => splitFileName(name)),
    };
    let message: Message;
    try {
      ({ message } = await api.json<{ message: Message }>("POST", `${path}/messages`, draft));
    } catch (error) {
      if (refusalCode(error) !== "conversation_not_active" && refusalCode(error) !== "not_found") throw error;
      // It ended while they were writing. The message opens the next conversation.
      await this.#thread.load();
      if (store.state.conversation?.id === conversationId && store.state.conversation.status !== "closed") throw error;
      return this.#put({ ...item, conversationId: undefined });
    }
    this.#thread.feed?.check();
    if (!message.deletedAt) await this.#upload(path, message, files);

    this.#failures = 0;
    store.set({ offline: false, ...(store.state.notice?.[0] === "tooFast" && { notice: undefined }) });
    // A repeat may be of a message that the feed will never bring.
    const isPast = message.deletedAt || message.createdAt < (store.state.messages[0]?.createdAt ?? "");
    if (isPast || store.state.deleted.includes(message.id) || conversationId !== store.state.conversation?.id) {
      return this.discard(item);
    }
    this.#put({ ...item, status: "sent" });
  }

  /** A message whose files are refused is taken back. */
  async #upload(path: string, message: Message, files: File[]): Promise<void> {
    const { api } = this.#parts;
    try {
      for (const [index, { id, uploadStatus }] of message.documents.entries()) {
        if (uploadStatus === "uploaded") continue;
        await api.request(`${path}/documents/${id}`, { method: "PUT", body: files[index] });
      }
    } catch (error) {
      if (!isTemporary(error)) await api.json("DELETE", `${path}/messages/${message.id}`).catch(() => {});
      throw error;
    }
  }

  /** For text, what is saved counts: another tab may have chosen its conversation, or sent it, which leaves nothing. */
  #latest({ id, files }: Outgoing): Outgoing | undefined {
    const { store, storage } = this.#parts;
    return files ? store.state.outbox.find((item) => item.id === id) : storage.get(`unsent:${id}`);
  }

  /** Files cannot be kept across pages, so only text is saved. */
  #put(item: Outgoing): void {
    const { store, storage } = this.#parts;
    const { outbox } = store.state;
    storage.set(`unsent:${item.id}`, item.files || item.status === "sent" ? undefined : item);
    const isNew = !outbox.some(({ id }) => id === item.id);
    store.set({ outbox: isNew ? [...outbox, item] : outbox.map((each) => (each.id === item.id ? item : each)) });
  }
}
