import type { Outgoing } from "../chat/state";
import { combine, type Fingerprint, fingerprintOf } from "./fingerprint";
import { randomId } from "./random-id";

export interface Saved {
  /** Whose all the rest is. It is written with the first other value, under a stamp that the next person's differs from. */
  owner: Fingerprint & { stamp: string };
  /** The visitor's id. */
  visitor: string;
  /** Under the visitor's id, so that two tabs which each make a visitor cannot mix them up. */
  [secret: `secret:${string}`]: string;
  /** Written by release 0.1.0, which had no `owner`. */
  externalId: string;
  email: string;
  /** The latest conversation. */
  conversation: string;
  /** A resolved conversation that they have moved on from. */
  dismissed: string;
  /** The conversation that they last rated, and how. */
  rated: string;
  lastRead: string;
  draft: string;
  /** The last page that the server was told of. */
  page: string;
  open: boolean;
  [unsent: `unsent:${string}`]: Outgoing;
}

/** Where the published SDK, and clients that follow its manual, keep the visitor's id. */
export const SDK_VISITOR = "dc_visitor_id";

/**
 * What outlives the page, for one person: in localStorage, or in memory where that is blocked, full or no longer theirs.
 * Each value has a key of its own, so that tabs do not overwrite each other.
 */
export class VisitorStorage {
  readonly #appId: string;
  readonly #prefix: string;
  readonly #memory = new Map<string, unknown>();
  #claimed: Fingerprint = {};
  #stamp: string | undefined;
  #isRetired = false;

  constructor(appId: string) {
    this.#appId = appId;
    this.#prefix = `porch:${appId}:`;
  }

  /** Nothing while nothing is stored. */
  stamp(): string | undefined {
    return this.get("owner")?.stamp ?? this.get("visitor");
  }

  /** Whether the person whose values this page has seen was forgotten since. */
  isOutdated(): boolean {
    const stamp = this.stamp();
    this.#stamp ??= stamp;
    return this.#stamp !== stamp;
  }

  owner(): Fingerprint {
    const told = fingerprintOf({ externalId: this.get("externalId"), email: this.get("email") });
    return combine(combine(told, this.get("owner") ?? {}), this.#claimed);
  }

  /** Stores nothing unless something is stored already. */
  claim(fingerprint: Fingerprint): void {
    this.#claimed = combine(this.#claimed, fingerprint);
    if (this.stamp()) this.#sign();
  }

  get<Key extends keyof Saved>(key: Key): Saved[Key] | undefined {
    if (this.#memory.has(key)) return this.#memory.get(key) as Saved[Key];
    try {
      return JSON.parse(readItem(this.#prefix + key) ?? "null") ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** An empty value removes the key. */
  set<Key extends keyof Saved>(key: Key, value?: Saved[Key]): void {
    if (value && !this.get("owner")) this.#sign();
    this.#write(key, value);
  }

  keys(): string[] {
    return storedKeys().flatMap((key) => (key.startsWith(this.#prefix) ? key.slice(this.#prefix.length) : []));
  }

  /** The SDK's values go too, or its visitor would be taken over again. */
  clear(): void {
    // Another tab can see this half done, so what says whose the rest is goes last.
    const rank = (key: string): number => ["visitor", "owner"].indexOf(key.slice(this.#prefix.length));
    for (const key of storedKeys().sort((one, other) => rank(one) - rank(other))) {
      const isSdks = key === SDK_VISITOR || (key.startsWith("dc_") && key.toLowerCase().includes(this.#appId));
      if (isSdks || key.startsWith(this.#prefix)) localStorage.removeItem(key);
    }
  }

  /** Keeps what is still under way for this person out of the next one's storage. */
  retire(): void {
    this.#isRetired = true;
  }

  /** Hears what other tabs change. */
  watch(listener: (key: string) => void, signal: AbortSignal): void {
    const relay = ({ key }: StorageEvent): unknown =>
      key?.startsWith(this.#prefix) && listener(key.slice(this.#prefix.length));
    addEventListener("storage", relay, { signal });
  }

  #sign(): void {
    if (this.isOutdated()) return;
    this.#write("owner", { ...combine(this.get("owner") ?? {}, this.#claimed), stamp: this.#stamp ?? randomId() });
    this.#stamp = this.stamp();
  }

  #write(key: string, value: unknown): void {
    const isTheirs = !this.#isRetired && !this.isOutdated();
    this.#memory.set(key, value);
    if (!isTheirs) return;
    try {
      if (value) localStorage.setItem(this.#prefix + key, JSON.stringify(value));
      else localStorage.removeItem(this.#prefix + key);
      this.#memory.delete(key);
    } catch {
      // It stays in memory.
    }
  }
}

export function readItem(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}
