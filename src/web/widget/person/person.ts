import type { VisitorIdentity } from "../public-api";
import { areDifferent, fingerprintOf } from "./fingerprint";
import { VisitorStorage } from "./storage";

export interface PersonListener {
  /** `storage` and `claim` are now the next person's. */
  onForgotten(): void;
  onClaim?(claim: VisitorIdentity): void;
}

/** Tabs that run different releases exchange these, so fields may only be added. */
interface TabMessage {
  claim?: VisitorIdentity;
  /** The stamp of the storage that was cleared, or "" if there was none. */
  forgotten?: string;
}

/** Who is at this browser. When that changes, in any tab, nothing of the last person is kept. */
export class Person {
  readonly #appId: string;
  readonly #listener: PersonListener;
  /** Storage events would not do: a tab can hold a name or a picked file while nothing is stored. */
  readonly #tabs: BroadcastChannel;
  storage: VisitorStorage;
  /** All that the site has said of them. */
  claim: VisitorIdentity | undefined;

  constructor(appId: string, listener: PersonListener, signal?: AbortSignal) {
    this.#appId = appId;
    this.#listener = listener;
    this.storage = new VisitorStorage(appId);
    this.#tabs = new BroadcastChannel(`porch:${appId}`);
    this.#tabs.onmessage = ({ data }) => this.#hear(data);
    signal?.addEventListener("abort", () => this.#tabs.close());
    const check = (): unknown => this.storage.isOutdated() && this.#forget();
    // The Back button can bring a page back from before a logout.
    for (const type of ["storage", "pageshow", "visibilitychange"]) addEventListener(type, check, { signal });
    check();
  }

  identify(identity: VisitorIdentity): void {
    // What cannot be JSON throws here, at the caller, instead of holding up messages.
    const claim: VisitorIdentity = JSON.parse(JSON.stringify({ ...identity }));
    const fingerprint = fingerprintOf(claim);
    // A site that knows no address must not clear the one that the visitor left in the chat.
    if (!fingerprint.email) delete claim.email;
    if (this.storage.isOutdated()) this.#forget();
    if (areDifferent(this.storage.owner(), fingerprint)) this.reset();
    this.#accept(claim);
    this.#tabs.postMessage({ claim: this.claim } satisfies TabMessage);
  }

  reset(): void {
    this.#tabs.postMessage({ forgotten: this.storage.stamp() ?? "" } satisfies TabMessage);
    this.storage.clear();
    this.#forget();
  }

  #hear({ claim, forgotten }: TabMessage): void {
    // The message can arrive before the other tab's clearing does.
    if (forgotten && forgotten === this.storage.stamp()) this.storage.clear();
    const isSomeoneElse = claim && this.claim && areDifferent(fingerprintOf(this.claim), fingerprintOf(claim));
    if (forgotten !== undefined || isSomeoneElse) this.#forget();
    if (claim && !this.claim) this.#accept(claim);
  }

  #accept(claim: VisitorIdentity): void {
    this.claim = { ...this.claim, ...claim };
    this.storage.claim(fingerprintOf(claim));
    this.#listener.onClaim?.(claim);
  }

  #forget(): void {
    this.storage.retire();
    this.storage = new VisitorStorage(this.#appId);
    this.claim = undefined;
    this.#listener.onForgotten();
  }
}
