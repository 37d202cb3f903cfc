import type { Message, MessageDocument } from "../../../protocol/messages";
import type { Phrase } from "../language";
import type { Actions } from "./actions";
import { Api, fetchSettings, refusalCode, type Site } from "./api";
import { Timer } from "./backoff";
import { IdentityKeeper } from "./identity";
import { noticeFor } from "./notice";
import { Outbox } from "./outbox";
import { trackReading } from "./reading";
import { type Outgoing, Store } from "./state";
import { VisitorStorage } from "./storage";
import { Thread } from "./thread";

export interface ChatListener {
  /** Another tab has called `reset`. */
  onForgotten(): void;
  onRefusal(error: Error): void;
}

const TYPING_REPEAT_MS = 2000;
const TYPING_PAUSE_MS = 3000;
const AVAILABILITY_MS = 30_000;

/** One visitor's chat: what the view's actions do, and what keeps the state fresh. */
export class Chat implements Actions {
  readonly #site: Site;
  readonly #listener: ChatListener;
  readonly #ended = new AbortController();
  readonly signal = this.#ended.signal;
  readonly store = new Store();
  readonly storage: VisitorStorage;
  readonly identity: IdentityKeeper;
  readonly #api: Api;
  readonly #thread: Thread;
  readonly #outbox: Outbox;
  readonly #availability = new Timer(this.signal);
  readonly #typingPause = new Timer(this.signal);
  #typedAt = 0;

  constructor(site: Site, listener: ChatListener) {
    this.#site = site;
    this.#listener = listener;
    const { store, signal } = this;
    this.storage = new VisitorStorage(site.appId, signal);
    this.#api = new Api(site, () => this.storage.visitorId(), signal);
    const parts = { api: this.#api, storage: this.storage, store, signal };
    this.identity = new IdentityKeeper(parts, listener.onRefusal);
    this.#thread = new Thread(parts);
    this.#outbox = new Outbox(parts, this.#thread, this.identity);
    trackReading(parts);
  }

  /** Picks up where the last page left off. A browser that has never chatted has nothing to pick up. */
  begin(): void {
    const { store, storage, signal } = this;
    const wake = (): void => {
      // The Back button can bring a page back from before a logout.
      if (storage.isOutdated()) this.#listener.onForgotten();
      if (document.hidden || signal.aborted) return;
      this.#thread.refresh();
      this.#outbox.resume();
      void this.#watchAvailability();
    };
    document.addEventListener("visibilitychange", wake, { signal });
    addEventListener("online", wake, { signal });
    addEventListener("pageshow", (event) => (event as PageTransitionEvent).persisted && wake(), { signal });
    storage.watch((key, removed) => {
      if (key === "visitor" && removed) this.#listener.onForgotten();
      if (key === "conversation") this.#thread.refresh();
      if (key === "dismissed") this.#thread.dismiss();
      if (key === "lastRead") store.set({ lastRead: storage.get(key) });
      if (key === "email") store.set({ email: storage.get(key) });
      if (key === "rated" && !removed) this.#thread.reload();
    });
    // On a phone the chat would cover the page that they have just gone to.
    const staysOpen = storage.get("open") === true && !matchMedia("(pointer: coarse)").matches;
    store.set({ email: store.state.email ?? storage.get("email"), open: store.state.open || staysOpen });
    this.#thread.refresh();
    this.#outbox.resume();
    this.#availability.set(AVAILABILITY_MS, () => this.#watchAvailability());
  }

  end(): void {
    this.#ended.abort();
    this.#thread.feed?.stop();
  }

  setOpen(open: boolean): void {
    this.store.set({ open });
    this.storage.set("open", open && Boolean(this.storage.get("visitor")));
    void this.#watchAvailability();
  }

  draft(): string {
    return this.storage.get("draft") ?? "";
  }

  setDraft(text: string): void {
    this.storage.set("draft", text);
    const tell = (isTyping: boolean): void => {
      this.#typedAt = isTyping ? Date.now() : 0;
      this.#thread.feed?.typing(isTyping);
    };
    if (text && Date.now() - this.#typedAt > TYPING_REPEAT_MS) tell(true);
    this.#typingPause.set(text ? TYPING_PAUSE_MS : 0, () => this.#typedAt && tell(false));
  }

  send(text: string, files: File[]): void {
    this.store.set({ notice: undefined });
    this.storage.set("open", true);
    if (text) this.#outbox.add(text);
    if (files.length > 0) this.#outbox.addFiles(files);
  }

  retry(item: Outgoing): void {
    this.discard(item);
    this.send(item.files ? "" : item.content, item.files ?? []);
  }

  discard(item: Outgoing): void {
    this.#outbox.discard(item);
  }

  edit({ id: messageId, conversationId }: Message, content: string): Promise<boolean> {
    return this.#attempt(async () => {
      const path = `/conversations/${conversationId}/messages/${messageId}`;
      const { message } = await this.#api.json<{ message: Message & { editedAt: string } }>("PATCH", path, { content });
      this.#thread.apply({ type: "message:edited", payload: { ...message, messageId } });
    });
  }

  delete({ id: messageId, conversationId, senderId }: Message): Promise<boolean> {
    return this.#attempt(async () => {
      await this.#api.json("DELETE", `/conversations/${conversationId}/messages/${messageId}`);
      this.#thread.apply({ type: "message:deleted", payload: { conversationId, messageId, senderId } });
    });
  }

  async download({ conversationId }: Message, file: MessageDocument): Promise<Blob> {
    return (await this.#api.request(`/conversations/${conversationId}/documents/${file.id}`)).blob();
  }

  loadEarlier(): Promise<boolean> {
    return this.#attempt(() => this.#thread.loadEarlier());
  }

  leaveEmail(email: string): Promise<boolean> {
    return this.#attempt(() => this.identity.leaveEmail(email), "emailInvalid");
  }

  rate(score: number, comment: string): Promise<boolean> {
    const id = this.store.state.conversation?.id;
    return this.#attempt(async () => {
      try {
        await this.#api.json("POST", `/conversations/${id}/rating`, { score, comment });
        this.store.set({ score });
        this.storage.set("rated", id);
      } catch (error) {
        if (refusalCode(error) !== "conflict") throw error;
        await this.#thread.load();
      }
    });
  }

  startOver(): void {
    this.#thread.dismiss();
  }

  async #attempt(action: () => Promise<void>, invalid?: Phrase): Promise<boolean> {
    this.store.set({ notice: undefined });
    try {
      await action();
      return true;
    } catch (error) {
      this.store.set({ notice: noticeFor(error, invalid) });
      return false;
    }
  }

  /** Only while somebody is looking. */
  async #watchAvailability(): Promise<void> {
    if (!this.store.state.open || document.hidden) return;
    this.#availability.set(AVAILABILITY_MS, () => this.#watchAvailability());
    this.store.set((await fetchSettings(this.#site)) ?? {});
  }
}
