import { fetchSettings, type Site } from "./chat/api";
import { backoff, pause } from "./chat/backoff";
import { Chat } from "./chat/chat";
import { HostEvents } from "./host-events";
import { type Language, loadLanguage } from "./language";
import type { VisitorIdentity } from "./public-api";
import { keepOnPage } from "./view/host";
import { createView } from "./view/view";

const SETTINGS_ATTEMPTS = 8;

/** The widget on a page. It outlives each `Chat`, which belongs to one visitor. */
export class Widget {
  readonly #site: Site;
  readonly events = new HostEvents();
  chat: Chat;
  #language: Language | undefined;

  constructor(site: Site) {
    this.#site = site;
    this.chat = this.#createChat();
  }

  /** Nothing is drawn until the server has answered, so a site never shows a chat that cannot work. */
  async show(languageTag: string): Promise<void> {
    const language = loadLanguage(this.#site.porchUrl, languageTag);
    for (let attempt = 0; attempt < SETTINGS_ATTEMPTS; attempt++) {
      const settings = await fetchSettings(this.#site);
      if (settings) {
        this.#language = await language;
        this.chat.store.set(settings);
        this.#draw();
        return;
      }
      if (attempt === 0) {
        console.error(`Porch: cannot load the chat. Is data-app-id right, and ${location.origin} an allowed origin?`);
      }
      await pause(backoff(attempt + 1, 60_000));
    }
  }

  identify(identity: VisitorIdentity): void {
    if (this.chat.identity.isSomeoneElse(identity)) this.reset();
    this.chat.identity.claim(identity);
  }

  reset(): void {
    this.chat.storage.clear();
    this.#replaceChat();
  }

  #replaceChat(): void {
    const before = this.chat.store.state;
    this.chat.end();
    this.chat = this.#createChat();
    this.chat.store.set({ settings: before.settings, clockSkew: before.clockSkew });
    this.events.compare(this.chat.store.state, before);
    this.#draw();
  }

  #createChat(): Chat {
    const chat: Chat = new Chat(this.#site, {
      // Clearing again removes what this tab saved before it heard, unless the next visitor has already begun.
      onForgotten: () => (chat.storage.get("visitor") ? this.#replaceChat() : this.reset()),
      onRefusal: (error) => {
        console.error(`Porch: ${error.message}`);
        this.events.emit("error", error);
      },
    });
    chat.store.subscribe((state, before) => this.events.compare(state, before));
    return chat;
  }

  #draw(): void {
    const { chat } = this;
    const language = this.#language;
    if (!language) return;
    keepOnPage(createView({ store: chat.store, actions: chat, language, signal: chat.signal }), chat.signal);
    chat.begin();
  }
}
