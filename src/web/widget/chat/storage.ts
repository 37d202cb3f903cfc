import { randomId } from "./random-id";
import type { Outgoing } from "./state";

export interface Saved {
  /** The visitor's id, which is also their credential. */
  visitor: string;
  externalId: string;
  email: string;
  /** The latest conversation. */
  conversation: string;
  /** A resolved conversation that they have moved on from. */
  dismissed: string;
  /** The conversation that they last rated. */
  rated: string;
  lastRead: string;
  draft: string;
  open: boolean;
  [unsent: `unsent:${string}`]: Outgoing;
}

/**
 * What outlives the page: in localStorage, or in memory where that is blocked or full. Each value has a key of its own,
 * so that tabs do not overwrite each other.
 */
export class VisitorStorage {
  readonly #signal: AbortSignal;
  readonly #prefix: string;
  readonly #memory = new Map<string, unknown>();
  #usedId: string | undefined;

  constructor(appId: string, signal: AbortSignal) {
    this.#signal = signal;
    this.#prefix = `porch:${appId}:`;
  }

  /** Made on first use, and not again if another tab removes it. */
  visitorId(): string {
    if (!this.#usedId && !this.get("visitor")) this.set("visitor", randomId());
    this.#usedId = this.get("visitor") ?? this.#usedId ?? randomId();
    return this.#usedId;
  }

  /** Whether the visitor that this page has been acting as was forgotten while it was not listening. */
  isOutdated(): boolean {
    return this.#usedId !== undefined && this.#usedId !== this.get("visitor");
  }

  get<Key extends keyof Saved>(key: Key): Saved[Key] | undefined {
    if (this.#memory.has(key)) return this.#memory.get(key) as Saved[Key];
    try {
      return JSON.parse(localStorage.getItem(this.#prefix + key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** An empty value removes the key. */
  set<Key extends keyof Saved>(key: Key, value?: Saved[Key]): void {
    if (this.#signal.aborted) return;
    try {
      if (value) localStorage.setItem(this.#prefix + key, JSON.stringify(value));
      else localStorage.removeItem(this.#prefix + key);
      this.#memory.delete(key);
    } catch {
      this.#memory.set(key, value);
    }
  }

  /** Oldest first. */
  unsent(): Outgoing[] {
    return this.#keys()
      .flatMap((key) => (key.startsWith("unsent:") ? (this.get(key as `unsent:${string}`) ?? []) : []))
      .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
  }

  clear(): void {
    for (const key of this.#keys()) this.set(key);
  }

  /** Hears what other tabs change. Clearing all of localStorage counts as removing `visitor`. */
  watch(listener: (key: string, removed: boolean) => void): void {
    const relay = ({ key, newValue }: StorageEvent): void => {
      if (key === null ? !this.get("visitor") : key.startsWith(this.#prefix)) {
        listener(key?.slice(this.#prefix.length) ?? "visitor", newValue === null);
      }
    };
    addEventListener("storage", relay, { signal: this.#signal });
  }

  #keys(): (keyof Saved)[] {
    try {
      const own = Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix));
      return own.map((key) => key.slice(this.#prefix.length) as keyof Saved);
    } catch {
      return [];
    }
  }
}
