import type { StaffConversation } from "../../../protocol/conversations";
import { MAX_PAGE_SIZE } from "../../../protocol/limits";
import type { ServerEvent } from "../../../protocol/server-events";
import { Signal } from "../../../protocol/signal";
import { api, isNotFound, isPassing, live, read, withQuery } from "../api";
import { throttle } from "./throttle";

const PAUSE_MS = 200;
const RETRY_MS = 3000;
/** Up to this many changed conversations are read one by one. More are read off the top of the whole queue. */
const FEW = 6;
const BURST_PAGES = 3;

export interface Page {
  conversations: StaffConversation[];
  total: number;
  nextCursor: number | null;
}

export interface Change {
  id: string;
  /** Undefined once it has been erased. */
  now: StaffConversation | undefined;
  before: StaffConversation | undefined;
}

/**
 * The latest known state of conversations. An event only says which one to read again, so the server's rules for unread
 * counts and waiting times are not repeated here. Reads take turns: a later answer is never older than an earlier one.
 */
export class Feed {
  readonly known = new Map<string, StaffConversation>();
  readonly changed = new Signal<Change[]>(reportError);
  /** Changes were missed, or were too many to follow: read everything that is on screen again. */
  readonly stale = new Signal(reportError);
  /** The server's time of the last activity before this tab opened. */
  openedAt: string | undefined;

  private readonly dirty = new Set<string>();
  /** Team chats, whose events come over the same socket, and what has been erased. */
  private readonly absent = new Set<string>();
  private lastTurn: Promise<unknown> = Promise.resolve();
  private recovery: ReturnType<typeof setTimeout> | undefined;
  private readonly refreshSoon = throttle(PAUSE_MS, () => this.inTurn(() => this.refresh()).catch(() => {}));
  private readonly catchUp = throttle(PAUSE_MS, () => this.inTurn(() => this.readTop()).catch(() => {}));

  /** Answers with the function that stops it. */
  start(): () => void {
    const stops = [live.events.listen((event) => this.receive(event)), live.reconnected.listen(this.catchUp)];
    return () => {
      clearTimeout(this.recovery);
      for (const stop of stops) stop();
    };
  }

  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch((error) => this.recover(error));
    return turn;
  }

  load(id: string): Promise<void> {
    return this.inTurn(async () => this.take(new Map([[id, await this.readOne(id)]])));
  }

  /** Whether a time of the server's is after this tab opened. */
  isRecent(at: string): boolean {
    return this.openedAt !== undefined && at > this.openedAt;
  }

  isAbsent(id: string): boolean {
    return this.absent.has(id);
  }

  /** Only within a turn. */
  async readPage(path: string): Promise<Page> {
    const page = await read<Page>(path);
    this.take(new Map(page.conversations.map((one) => [one.id, one])));
    return { ...page, conversations: page.conversations.map((one) => this.known.get(one.id) ?? one) };
  }

  private receive(event: ServerEvent): void {
    const id = changedBy(event);
    if (!id || this.absent.has(id)) return;
    this.dirty.add(id);
    this.refreshSoon();
  }

  /** Whatever happened unheard is at the top, whichever list it belongs to. */
  private async readTop(): Promise<void> {
    const page = await this.readPage("/conversations?limit=30");
    this.openedAt ??= page.conversations[0]?.updatedAt ?? "";
    this.stale.emit();
  }

  private async refresh(): Promise<void> {
    const left = new Set(this.dirty);
    this.dirty.clear();
    let cursor: number | null | undefined;
    for (let pages = 0; left.size > FEW && cursor !== null && pages < BURST_PAGES; pages++) {
      const page = await this.readPage(withQuery("/conversations", { limit: MAX_PAGE_SIZE, cursor }));
      for (const { id } of page.conversations) left.delete(id);
      cursor = page.nextCursor;
    }
    if (left.size > 4 * FEW) return this.stale.emit();
    this.take(new Map(await Promise.all([...left].map(async (id) => [id, await this.readOne(id)] as const))));
  }

  /** A failed read has lost a change. Without a socket, its return or the next poll makes up for that. */
  private recover(error: unknown): void {
    if (!isPassing(error) || live.state.get().mode !== "live") return;
    clearTimeout(this.recovery);
    this.recovery = setTimeout(this.catchUp, RETRY_MS);
  }

  private async readOne(id: string): Promise<StaffConversation | undefined> {
    try {
      return (await api.get(`/conversations/${id}`)).conversation as StaffConversation;
    } catch (error) {
      if (!isNotFound(error)) throw error;
      this.absent.add(id);
      return undefined;
    }
  }

  /** What has not changed keeps its identity, so that its row is not drawn again. */
  private take(found: Map<string, StaffConversation | undefined>): void {
    const changes: Change[] = [];
    for (const [id, now] of found) {
      const before = this.known.get(id);
      if (JSON.stringify(now) === JSON.stringify(before)) continue;
      if (now) this.known.set(id, now);
      else this.known.delete(id);
      changes.push({ id, now, before });
    }
    if (changes.length > 0) this.changed.emit(changes);
  }
}

function changedBy(event: ServerEvent): string | undefined {
  switch (event.type) {
    case "conversation:new":
      return event.payload.id;
    case "message:new":
      return event.payload.private ? undefined : event.payload.conversationId;
    case "message:edited":
    case "message:deleted":
    case "conversation:accepted":
    case "conversation:released":
    case "conversation:resolved":
    case "conversation:read":
    case "conversation:updated":
      return event.payload.conversationId;
    default:
      return undefined;
  }
}
