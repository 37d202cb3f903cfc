import type { Site } from "../chat/api";
import { fetchSettings } from "../chat/api";
import { backoff, pause } from "../chat/backoff";
import type { State } from "../chat/state";
import type { Running } from "../handover";
import { Person } from "../person/person";
import { readItem } from "../person/storage";
import type { PorchCommands } from "../public-api";
import type { FirstLauncher } from "./first-launcher";
import { firstLauncher } from "./first-launcher";
import { LENT } from "./lent";

const SETTINGS_ATTEMPTS = 8;

/** All that a page view runs. It draws the launcher, keeps track of who is here, and fetches the chat when it is needed. */
export class Loader {
  readonly #site: Site;
  readonly #language: string | undefined;
  /** An EventTarget keeps a listener that throws from disturbing the chat. */
  readonly #events = new EventTarget();
  readonly #handedOver = new AbortController();
  readonly person: Person;
  #settings: Partial<State> | undefined;
  #module: Promise<typeof import("../chat-main")> | undefined;
  #failures = 0;
  #running: Running | undefined;
  #isDrawn = false;
  #launcher: FirstLauncher | undefined;
  #wanted: { focus: boolean } | undefined;
  #isHidden = false;

  constructor(site: Site, language: string | undefined) {
    this.#site = site;
    this.#language = language;
    this.person = new Person(site.appId, {
      onForgotten: () => {
        this.#launcher?.takeTyped();
        this.#running?.onForgotten();
      },
      onClaim: (claim) => this.#running?.onClaim?.(claim),
    });
  }

  readonly on: PorchCommands["on"] = (name, listener) => {
    const relay = (event: Event): void => listener((event as CustomEvent).detail);
    this.#events.addEventListener(name, relay);
    return () => this.#events.removeEventListener(name, relay);
  };

  /** Nothing is drawn until the server has answered, so a site never shows a chat that cannot work. */
  async begin(): Promise<void> {
    for (let attempt = 0; attempt < SETTINGS_ATTEMPTS && !this.#settings; attempt++) {
      if (attempt === 1)
        console.error(`Porch: cannot load the chat. Is data-app-id right, and ${location.origin} an allowed origin?`);
      if (attempt > 0) await pause(backoff(attempt, 60_000));
      this.#settings = await fetchSettings(this.#site);
    }
    if (!this.#settings) return;
    // Another tab may start a conversation.
    addEventListener("storage", () => this.#hasHistory() && this.#start(true), { signal: this.#handedOver.signal });
    if (this.#wanted || this.#hasHistory()) await this.#start();
    else this.#drawLauncher();
  }

  setOpen(open: boolean, focus = true): void {
    if (this.#isDrawn) {
      this.#running?.setOpen(open, { focus });
      return;
    }
    this.#wanted = open ? { focus } : undefined;
    this.#launcher?.setWaiting(open && focus);
    if (open && this.#settings) void this.#start();
  }

  setHidden(isHidden: boolean): void {
    this.#isHidden = isHidden;
    if (isHidden) this.setOpen(false);
    this.#launcher?.setHidden(isHidden);
    this.#running?.setHidden(isHidden);
  }

  #hasHistory(): boolean {
    const isPending = (key: string): boolean => /^(conversation|open|unsent:)/.test(key);
    return this.person.storage.keys().some(isPending) || readItem(`dc_conv_${this.#site.appId}`) !== null;
  }

  #drawLauncher(): void {
    const appearance = this.#settings?.settings?.appearance;
    if (!appearance) return;
    const listener = { onNear: () => this.#load().catch(() => {}), onPress: () => this.setOpen(true) };
    this.#launcher ??= firstLauncher(this.#language, appearance, listener, this.#handedOver.signal);
    this.#launcher.setHidden(this.#isHidden);
  }

  /** A browser remembers a failed import by its address, so each new try has another. */
  #load(): Promise<typeof import("../chat-main")> {
    this.#module ??= import(`${this.#site.porchUrl}/widget/chat.js${this.#failures ? `?${this.#failures}` : ""}`).catch(
      (error) => {
        this.#failures++;
        this.#module = undefined;
        throw error;
      },
    );
    return this.#module;
  }

  async #start(staysClosed = false): Promise<void> {
    const module = await this.#load().catch(() => undefined);
    if (this.#running || !this.#settings) return;
    if (!module) {
      this.#drawLauncher();
      if (this.#failures < SETTINGS_ATTEMPTS) setTimeout(() => this.#start(), backoff(this.#failures, 60_000));
      return;
    }
    this.#running = module.start({
      site: this.#site,
      lent: LENT,
      person: this.person,
      emit: (name, detail) => this.#events.dispatchEvent(new CustomEvent(name, { detail })),
      settings: this.#settings,
      language: this.#language,
      isHidden: this.#isHidden,
      staysClosed,
    });
    await this.#running.drawn;
    this.#isDrawn = true;
    const typed = this.#launcher?.takeTyped();
    this.#handedOver.abort();
    if (this.#wanted) this.#running.setOpen(true, { ...this.#wanted, typed });
  }
}
