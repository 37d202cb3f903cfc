import type { Conversation, ConversationPage } from "../../../protocol/conversations";
import { MAX_PAGE_SIZE } from "../../../protocol/limits";
import type { HistoryPage, Message } from "../../../protocol/messages";
import type { Rating } from "../../../protocol/ratings";
import type { ServerEvent } from "../../../protocol/server-events";
import { applyEvent, idsOfReplies } from "./apply-event";
import { backoff, Timer } from "./backoff";
import { Feed } from "./feed";
import type { IdentityKeeper } from "./identity";
import type { Parts } from "./parts";
import { whereabouts } from "./whereabouts";

/** In case the typist's "stop" never comes. */
const TYPING_MS = 6000;

/** Which conversation is on show, and its messages. */
export class Thread {
  readonly #parts: Parts;
  readonly #identity: IdentityKeeper;
  feed: Feed | undefined;
  /** The visitor's conversations, newest first, once read. */
  #all: string[] | undefined;
  /** Those of them that may have messages which are not loaded. */
  #unloaded: string[] = [];
  /** Raised whenever the conversation on show changes, which disowns reads under way. */
  #turn = 0;
  readonly #retry: Timer;
  readonly #typing: Timer;

  constructor(parts: Parts, identity: IdentityKeeper) {
    this.#identity = identity;
    this.#parts = parts;
    this.#retry = new Timer(parts.signal);
    this.#typing = new Timer(parts.signal);
  }

  /** Catches up by the cheapest means, and keeps trying. */
  refresh(): void {
    const saved = this.#parts.storage.get("conversation");
    if (!saved) return;
    if (this.feed && saved === this.#all?.[0]) this.feed.restart();
    else this.reload();
  }

  async load(): Promise<void> {
    const { api, store, storage } = this.#parts;
    const turn = ++this.#turn;
    await this.#identity.inspected();
    const { conversations } = await api.json<ConversationPage>("GET", `/conversations?limit=${MAX_PAGE_SIZE}`);
    // Staff may have reopened an older one.
    const rank = ({ status, createdAt }: Conversation): string => (status === "closed" ? "0" : "1") + createdAt;
    const [latest] = conversations.sort((a, b) => rank(b).localeCompare(rank(a)));
    const shown = latest?.status === "closed" && latest.id === storage.get("dismissed") ? undefined : latest;
    const [page, rated] = await Promise.all([
      shown && this.#page(shown.id),
      shown?.status === "closed" && api.json<{ rating: Rating | null }>("GET", `/conversations/${shown.id}/rating`),
    ]);
    if (turn !== this.#turn) return;

    const messages = page?.messages ?? [];
    const wasKnown = storage.get("conversation");
    this.#all = conversations.map(({ id }) => id);
    this.#setUnloaded(this.#all.slice(page?.isFirst ? 1 : 0));
    const seen = messages.findIndex(({ id }) => id === shown?.lastReadMessageId);
    const replies = idsOfReplies(messages.slice(seen + 1));
    // The last one read may since have been deleted.
    if (seen < 0 && shown?.lastReadMessageId) replies.splice(0, replies.length - shown.unreadCount);
    store.set({ messages, replies, offline: false, score: rated ? rated.rating?.score : undefined });
    storage.set("conversation", latest?.id);
    if (!latest && wasKnown) {
      // They were erased, and their address with them.
      storage.set("email");
      store.set({ email: undefined });
    }
    this.#show(shown, messages.at(-1)?.id);
  }

  async loadEarlier(): Promise<void> {
    const { store } = this.#parts;
    const [id] = this.#unloaded;
    const [oldest] = store.state.messages;
    if (!id) return;
    const turn = this.#turn;
    const page = await this.#page(id, oldest?.conversationId === id ? `&before=${oldest.id}` : "");
    if (turn !== this.#turn || id !== this.#unloaded[0] || oldest !== store.state.messages[0]) return;
    if (page.isFirst) this.#setUnloaded(this.#unloaded.slice(1));
    store.set({ messages: [...page.messages, ...store.state.messages] });
  }

  /** The conversation to write in, which is started if none is open. */
  async openConversation(): Promise<string> {
    const { api, store, storage } = this.#parts;
    while (!this.#all && storage.get("conversation")) await this.load();
    for (;;) {
      const current = store.state.conversation;
      if (current && current.status !== "closed") return current.id;
      // Every tab and every retry arrives at the same key, and so at the same conversation.
      const headers = { "Idempotency-Key": `after:${this.#all?.[0] ?? "none"}` };
      const { conversation } = await api.json<{ conversation: Conversation }>(
        "POST",
        "/conversations",
        { context: whereabouts() },
        headers,
      );
      if (store.state.conversation?.id === conversation.id) continue;
      this.#turn++;
      this.#all = [conversation.id, ...(this.#all ?? [])];
      storage.set("conversation", conversation.id);
      store.set({ score: undefined });
      this.#show(conversation);
    }
  }

  /** Clears a resolved conversation away. The next message starts a new one. */
  dismiss(): void {
    const { store, storage } = this.#parts;
    if (store.state.conversation?.status !== "closed") return;
    this.#turn++;
    storage.set("dismissed", store.state.conversation.id);
    store.set({ messages: [], replies: [] });
    this.#setUnloaded(this.#all ?? []);
    this.#show(undefined);
  }

  apply(event: ServerEvent): void {
    const { store } = this.#parts;
    store.set(applyEvent(store.state, event));
    if (event.type === "typing:start") this.#typing.set(TYPING_MS, () => store.set({ typist: undefined }));
  }

  reload(failures = 0): void {
    this.#retry.clear();
    this.load().catch(() => {
      this.#parts.store.set({ offline: true });
      this.#retry.set(backoff(failures, 30_000), () => this.reload(failures + 1));
    });
  }

  #show(conversation: Conversation | undefined, lastMessageId?: string): void {
    const { api, store } = this.#parts;
    store.set({
      conversation,
      handledBy: conversation?.handledBy,
      asksForEmail: false,
      typist: undefined,
      changing: undefined,
    });
    this.feed?.stop();
    this.feed =
      conversation && conversation.status !== "closed"
        ? new Feed(api, conversation.id, lastMessageId ?? conversation.id, {
            onEvent: (event) => this.apply(event),
            onReachable: (reachable) => store.set({ offline: !reachable }),
            onGone: () => this.reload(),
          })
        : undefined;
  }

  #setUnloaded(ids: string[]): void {
    this.#unloaded = ids;
    this.#parts.store.set({ hasEarlier: ids.length > 0 });
  }

  async #page(id: string, before = ""): Promise<{ messages: Message[]; isFirst: boolean }> {
    const path = `/conversations/${id}/messages?limit=${MAX_PAGE_SIZE}${before}`;
    const { messages, cutShort } = await this.#parts.api.json<HistoryPage>("GET", path);
    return { messages: messages.reverse(), isFirst: !cutShort && messages.length < MAX_PAGE_SIZE };
  }
}
