import { Chat } from "./chat/chat";
import type { Handover, Running } from "./handover";
import { emitChanges } from "./host-events";
import { type Language, languageOf } from "./language";
import { callAttention } from "./page/attention";
import { closeOnBack } from "./page/back-button";
import { fetchPhrases } from "./page/fetch-phrases";
import { stayAboveModals } from "./page/modals";
import { keepScrolling } from "./page/scrolling";
import type { VisitorIdentity } from "./public-api";
import { carryOver } from "./view/carry-over";
import { createView } from "./view/view";

/** The widget on a page. It outlives each `Chat`, which belongs to one person. */
export class Widget implements Running {
  readonly #handover: Handover;
  readonly drawn: Promise<void>;
  #chat: Chat;
  #language: Language | undefined;
  #view: { host: HTMLElement; removed: AbortController } | undefined;

  constructor(handover: Handover) {
    const { site, lent, person, settings, language: fixedLanguage, isHidden } = handover;
    this.#handover = handover;
    this.#chat = this.#createChat();
    this.#chat.store.set({ ...settings, isHidden });
    if (person.claim) this.onClaim(person.claim);
    this.drawn = new Promise((resolve) => {
      let latest: string;
      lent.followPageLanguage(fixedLanguage, async (tag) => {
        latest = tag;
        const fetched = await fetchPhrases(site.porchUrl, tag);
        if (tag !== latest) return;
        const isFirst = !this.#language;
        this.#language = languageOf(fetched.tag, fetched.phrases);
        this.#draw();
        if (isFirst) this.#chat.begin(handover.staysClosed);
        resolve();
      });
    });
  }

  setOpen(open: boolean, { focus = true, typed = "" } = {}): void {
    // Into the field, which then keeps it as the draft.
    if (typed) this.#chat.store.set({ typedEarly: typed });
    this.#chat.setOpen(open, focus);
  }

  setHidden(isHidden: boolean): void {
    this.#chat.store.set({ isHidden });
  }

  onClaim(claim: VisitorIdentity): void {
    this.#chat.claim(claim);
  }

  onForgotten(): void {
    const before = this.#chat.store.state;
    this.#chat.end();
    this.#view?.removed.abort();
    this.#view = undefined;
    this.#chat = this.#createChat();
    this.#chat.store.set({ settings: before.settings, clockSkew: before.clockSkew, isHidden: before.isHidden });
    emitChanges(this.#handover.emit, this.#chat.store.state, before);
    this.#draw();
    if (this.#view) this.#chat.begin();
  }

  #createChat(): Chat {
    const { site, lent, person, emit } = this.#handover;
    const chat = new Chat(site, person.storage, lent, {
      onSomeoneElse: () => {
        const { claim } = person;
        const { open } = chat.store.state;
        person.reset();
        if (claim) person.identify(claim);
        this.#chat.setOpen(open);
      },
      onRefusal: (error) => {
        console.error(`Porch: ${error.message}`);
        emit("error", error);
      },
    });
    chat.store.subscribe((state, before) => emitChanges(emit, state, before), chat.signal);
    closeOnBack(chat);
    callAttention(chat.store, chat.signal);
    return chat;
  }

  #draw(): void {
    const chat = this.#chat;
    const { store } = chat;
    const language = this.#language;
    if (!language) return;
    const removed = new AbortController();
    const { signal } = removed;
    const { shadowHost, keepOnPage } = this.#handover.lent;
    const host = createView({ store, actions: chat, language, signal }, shadowHost);
    const restore = this.#view && carryOver(this.#view.host);
    this.#view?.removed.abort();
    this.#view = { host, removed };
    keepOnPage(host, signal);
    stayAboveModals(host, store, signal);
    keepScrolling(host, signal);
    restore?.(host);
  }
}
