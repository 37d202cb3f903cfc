import type { StaffConversation } from "../../../protocol/conversations";
import { MAX_PAGE_SIZE } from "../../../protocol/limits";
import { live } from "../api";
import { observable } from "../state";
import type { Change, Feed, Page } from "./feed";
import { type Filter, matches, orderOf, queuePath } from "./filter";
import { throttle } from "./throttle";

/** How much of a long list is read again after a break. The rest comes back by scrolling. */
const MAX_RELOADED = 5 * MAX_PAGE_SIZE;

export interface ListState {
  /** In the filter's order. Undefined until loaded. */
  rows: StaffConversation[] | undefined;
  nextCursor: number | null;
  error?: unknown;
}

/** The conversations that pass a filter, from the top down to as far as has been asked for. */
export class QueueList {
  readonly state = observable<ListState>({ rows: undefined, nextCursor: null });
  readonly reload = throttle(0, () => this.read(() => this.readFromTop()));

  constructor(
    private readonly feed: Feed,
    private readonly filter: Filter,
    private readonly myId: string,
  ) {}

  /** Follows the feed until the returned function is called. */
  watch(): () => void {
    const stops = [
      this.feed.changed.listen((changes) => this.apply(changes)),
      this.feed.stale.listen(() => this.onStale()),
    ];
    this.reload();
    return () => {
      for (const stop of stops) stop();
    };
  }

  /** Asking twice for what follows the same row reads one page. */
  loadMore(): Promise<void> {
    const cursor = this.state.get().nextCursor;
    return this.read(async () => {
      if (cursor === null || cursor !== this.state.get().nextCursor) return this.state.get();
      const page = await this.readPage(cursor);
      const arrived = new Set(page.conversations.map(({ id }) => id));
      const above = this.state.get().rows?.filter(({ id }) => !arrived.has(id)) ?? [];
      return { rows: [...above, ...page.conversations], nextCursor: page.nextCursor };
    });
  }

  private onStale(): void {
    // Every poll would cut the list short under someone who has scrolled far. The feed still brings them the top.
    const isLong = (this.state.get().rows?.length ?? 0) > MAX_RELOADED;
    if (!isLong || live.state.get().mode !== "polling") this.reload();
  }

  private async readFromTop(): Promise<ListState> {
    const wanted = Math.min(this.state.get().rows?.length ?? 0, MAX_RELOADED);
    let page = await this.readPage(undefined);
    const rows = page.conversations;
    while (page.nextCursor !== null && rows.length < wanted) {
      page = await this.readPage(page.nextCursor);
      rows.push(...page.conversations);
    }
    return { rows, nextCursor: page.nextCursor };
  }

  private readPage(cursor: number | undefined): Promise<Page> {
    return this.feed.readPage(queuePath(this.filter, MAX_PAGE_SIZE, cursor));
  }

  private read(next: () => Promise<ListState>): Promise<void> {
    return this.feed
      .inTurn(async () => this.state.set(await next()))
      .catch((error) => this.state.set({ ...this.state.get(), error }));
  }

  private apply(changes: Change[]): void {
    const state = this.state.get();
    if (!state.rows) return;
    const inOrder = orderOf(this.filter);
    // Anything after the last row belongs to a page that is yet to be read.
    const last = state.nextCursor === null ? undefined : state.rows.at(-1);
    const rows = new Map(state.rows.map((row) => [row.id, row]));
    let touched = false;
    for (const { id, now } of changes) {
      const belongs = now && (!last || inOrder(now, last) <= 0) && matches(now, this.filter, this.myId);
      if (belongs) rows.set(id, now);
      if (belongs || rows.delete(id)) touched = true;
    }
    if (touched) this.state.set({ ...state, rows: [...rows.values()].sort(inOrder) });
  }
}
