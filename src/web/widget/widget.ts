import { fetchSettings, type Site } from "./chat/api";
import { backoff, pause } from "./chat/backoff";
import { Chat } from "./chat/chat";
import { HostEvents } from "./host-events";
import { type Language, loadLanguage } from "./language";
import { closeOnBack } from "./page/back-button";
import { keepOnPage } from "./page/keep-on-page";
import { stayAboveModals } from "./page/modals";
import { followPageLanguage } from "./page/page-language";
import { keepScrolling } from "./page/scrolling";
import { Person } from "./person/person";
import { carryOver } from "./view/carry-over";
import { createView } from "./view/view";

const SETTINGS_ATTEMPTS = 8;

/** The widget on a page. It outlives each `Chat`, which belongs to one person. */
export class Widget {
  readonly #site: Site;
  readonly events = new HostEvents();
  readonly person: Person;
  chat: Chat;
  #language: Language | undefined;
  #view: { host: HTMLElement; removed: AbortController } | undefined;

  constructor(site: Site) {
    this.#site = site;
    this.person = new Person(site.appId, {
      onForgotten: () => this.#replaceChat(),
      onClaim: (claim) => this.chat.identity.claim(claim),
    });
    this.chat = this.#createChat();
  }

  /** Nothing is drawn until the server has answered, so a site never shows a chat that cannot work. */
  async show(fixedLanguage: string | undefined): Promise<void> {
    for (let attempt = 0; attempt < SETTINGS_ATTEMPTS; attempt++) {
      const settings = await fetchSettings(this.#site);
      if (settings) {
        let latest: string;
        followPageLanguage(fixedLanguage, async (tag) => {
          latest = tag;
          const language = await loadLanguage(this.#site.porchUrl, tag);
          if (tag !== latest) return;
          const isFirst = !this.#language;
          this.#language = language;
          if (isFirst) this.chat.store.set(settings);
          this.#draw();
          if (isFirst) this.chat.begin();
        });
        return;
      }
      if (attempt === 0) {
        console.error(`Porch: cannot load the chat. Is data-app-id right, and ${location.origin} an allowed origin?`);
      }
      await pause(backoff(attempt + 1, 60_000));
    }
  }

  #replaceChat(): void {
    const before = this.chat.store.state;
    this.chat.end();
    this.#view?.removed.abort();
    this.#view = undefined;
    this.chat = this.#createChat();
    this.chat.store.set({ settings: before.settings, clockSkew: before.clockSkew });
    this.events.compare(this.chat.store.state, before);
    this.#draw();
    if (this.#view) this.chat.begin();
  }

  #createChat(): Chat {
    const chat = new Chat(this.#site, this.person.storage, {
      onSomeoneElse: () => {
        const { claim } = this.person;
        const { open } = chat.store.state;
        this.person.reset();
        if (claim) this.person.identify(claim);
        this.chat.setOpen(open);
      },
      onRefusal: (error) => {
        console.error(`Porch: ${error.message}`);
        this.events.emit("error", error);
      },
    });
    chat.store.subscribe((state, before) => this.events.compare(state, before), chat.signal);
    closeOnBack(chat);
    return chat;
  }

  #draw(): void {
    const { chat } = this;
    const { store } = chat;
    const language = this.#language;
    if (!language) return;
    const removed = new AbortController();
    const { signal } = removed;
    const host = createView({ store, actions: chat, language, signal });
    const restore = this.#view && carryOver(this.#view.host);
    this.#view?.removed.abort();
    this.#view = { host, removed };
    keepOnPage(host, signal);
    stayAboveModals(host, store, signal);
    keepScrolling(host, signal);
    restore?.(host);
  }
}
