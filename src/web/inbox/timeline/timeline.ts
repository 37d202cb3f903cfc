import type { ServerEvent } from "../../../protocol/server-events";
import { api, isPassing, live } from "../api";
import type { ComposedContent } from "../composer";
import { observable } from "../state";
import { applyEvent, type History } from "./history";
import { readAround, readLatest, readMissed, readNewer, readOlder } from "./read-history";

const RETRY_MS = 3000;

export interface TimelineState extends History {
  loaded: boolean;
  /** Why the last read failed. */
  error: unknown;
}

const UNLOADED = { messages: [], hasOlder: false, hasNewer: false, cursor: undefined, loaded: false, error: undefined };

/**
 * The messages of one conversation, kept current. Reads run one at a time, and live events wait while one is under way
 * or a gap is open, so that the cursor never moves past a message that has not arrived.
 */
export class Timeline {
  readonly state = observable<TimelineState>(UNLOADED);

  private held: ServerEvent[] = [];
  private reads = 0;
  private lastRead: Promise<void> = Promise.resolve();
  private nextSync: Promise<void> | undefined;
  private hasGap = true;
  private around: string | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private watched = false;

  constructor(readonly conversationId: string) {}

  /** Follows the server until the returned function is called. */
  watch(): () => void {
    this.watched = true;
    const stops = [live.events.listen((event) => this.receive(event)), live.reconnected.listen(() => this.sync())];
    void this.sync();
    return () => {
      this.watched = false;
      clearTimeout(this.retry);
      for (const stop of stops) stop();
    };
  }

  /** Loads, or catches up. Never rejects: a failure is in the state, and is tried again. */
  sync(): Promise<void> {
    this.nextSync ??= this.read(async (state) => {
      this.nextSync = undefined;
      this.hasGap = true;
      // What came before this read is in its answer.
      this.held = [];
      const history = await (state.loaded ? readMissed(this.conversationId, state) : this.readFirst());
      this.hasGap = false;
      return history;
    });
    return this.nextSync;
  }

  loadOlder(): Promise<void> {
    return this.read(async (state) => readOlder(this.conversationId, state));
  }

  loadNewer(): Promise<void> {
    return this.read(async (state) => (state.hasNewer ? readNewer(this.conversationId, state) : state));
  }

  /** Makes sure that this message is loaded, or without one the latest. */
  show(messageId?: string): Promise<void> {
    this.around = messageId;
    return this.read(async (state) => {
      const isHere = messageId ? state.messages.some(({ id }) => id === messageId) : !state.hasNewer;
      return state.loaded && isHere ? state : this.readFirst();
    });
  }

  async edit(messageId: string, content: ComposedContent): Promise<void> {
    await api.patch(`/conversations/${this.conversationId}/messages/${messageId}`, content);
    await this.sync();
  }

  async delete(messageId: string): Promise<void> {
    await api.delete(`/conversations/${this.conversationId}/messages/${messageId}`);
    await this.sync();
  }

  private readFirst(): Promise<History> {
    return this.around ? readAround(this.conversationId, this.around) : readLatest(this.conversationId);
  }

  private receive(event: ServerEvent): void {
    if (!event.type.startsWith("message:") || !("payload" in event) || !("conversationId" in event.payload)) return;
    if (event.payload.conversationId !== this.conversationId) return;
    this.held.push(event);
    this.release();
  }

  private release(): void {
    if (this.reads > 0 || this.hasGap || this.held.length === 0) return;
    const state = this.state.get();
    this.state.set({ ...state, ...this.held.splice(0).reduce(applyEvent, state) });
  }

  private read(next: (state: TimelineState) => Promise<History>): Promise<void> {
    this.reads++;
    this.lastRead = this.lastRead.then(async () => {
      try {
        this.state.set({ ...(await next(this.state.get())), loaded: true, error: undefined });
      } catch (error) {
        this.state.set({ ...this.state.get(), error });
        clearTimeout(this.retry);
        if (this.watched && isPassing(error)) this.retry = setTimeout(() => this.sync(), RETRY_MS);
      }
      this.reads--;
      this.release();
    });
    return this.lastRead;
  }
}
