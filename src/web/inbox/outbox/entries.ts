import type { Recipients } from "../../../protocol/mail";
import type { FileDraft } from "../../../protocol/messages";
import type { ComposedContent } from "../composer";
import { observable, readStored, storedKeys, writeStored } from "../state";

export interface Draft extends ComposedContent {
  private?: boolean;
  parentMessageId?: string;
  documents?: FileDraft[];
  email?: Recipients;
}

export interface Unsent {
  /** Its `clientMessageId`, by which the server knows a repeat. */
  id: string;
  conversationId: string;
  draft: Draft;
  writtenAt: number;
  /** The view that shows it, such as `/inbox/ID`. */
  writtenIn: string;
  /** The server has the message, and only its files are left. */
  stored?: boolean;
  /** Why the server refused it. It stays until its author tries again or discards it. */
  failure?: string;
  /** Why the last try did not get through. It is tried again by itself. */
  delay?: string;
}

/** One person's unsent messages, oldest first. Each has its own key in localStorage, so tabs never undo each other. */
export class Entries {
  readonly all = observable<Unsent[]>([]);
  /** Those that the browser would not store. They last as long as the tab. */
  private readonly volatile = new Map<string, Unsent>();
  private readonly prefix: string;

  constructor(userId: string) {
    this.prefix = `outbox:${userId}:`;
    this.reload();
  }

  get hasVolatile(): boolean {
    return this.volatile.size > 0;
  }

  find(id: string): Unsent | undefined {
    const stored = readStored(this.prefix + id);
    try {
      return this.volatile.get(id) ?? (stored ? JSON.parse(stored) : undefined);
    } catch {
      return undefined;
    }
  }

  put(entry: Unsent): void {
    if (writeStored(this.prefix + entry.id, JSON.stringify(entry))) this.volatile.delete(entry.id);
    else this.volatile.set(entry.id, entry);
    this.reload();
  }

  /** Does nothing if another tab has finished with it meanwhile. */
  change(id: string, fields: Partial<Unsent>): void {
    const entry = this.find(id);
    if (entry) this.put({ ...entry, ...fields });
  }

  remove(id: string): void {
    writeStored(this.prefix + id, null);
    this.volatile.delete(id);
    this.reload();
  }

  /** True once these have all gone, and false as soon as one of them is refused or held up. */
  outcomeOf(ids: string[]): Promise<boolean> {
    return new Promise((resolve) => {
      const check = (): void => {
        const left = this.all.get().filter(({ id }) => ids.includes(id));
        if (left.length > 0 && !left.some(({ failure, delay }) => failure || delay)) return;
        stop();
        resolve(left.length === 0);
      };
      const stop = this.all.subscribe(check);
      check();
    });
  }

  reload(): void {
    const ids = new Set([
      ...storedKeys(this.prefix).map((key) => key.slice(this.prefix.length)),
      ...this.volatile.keys(),
    ]);
    this.all.set([...ids].flatMap((id) => this.find(id) ?? []).sort((one, other) => one.writtenAt - other.writtenAt));
  }
}
