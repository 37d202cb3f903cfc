import type { MessageHits, SearchQuery } from "../../protocol/search";
import { databaseFile } from "../../store/folder";
import { StoreUnavailable } from "../../store/writer";
import { BackgroundWorker } from "../../workers/background-worker";
import type { Staff } from "../actor";
import { latestSeq } from "../chats/record-change";
import type { Core } from "../core";
import { hasUrgentBacklog } from "./backlog";
import { indexFile } from "./index-file";
import type { Files, SearchApi } from "./search.worker";

/** A batch costs far less than its messages would one by one. */
const GATHER_MS = 1000;
const RETRY_MS = 30_000;

/** Keeps the index up to date and searches it, on a thread that starts with the first message or search. */
export class Search {
  private readonly worker = new BackgroundWorker<SearchApi>("core/search/search.worker.ts", StoreUnavailable, "low");
  private readonly files: Files;
  private readonly listeners: (() => void)[];
  private timer: Timer | undefined;
  private started = false;
  private stopped = false;
  private textChanged = false;

  constructor(private readonly core: Core) {
    this.files = { index: indexFile(core.dataDir), database: databaseFile(core.dataDir) };
    this.listeners = [
      core.notices.listen(({ event: { type } }) => {
        if (type === "message:new" || type === "message:edited" || type === "message:deleted") this.textChanged = true;
        if (this.textChanged || type === "conversation:updated") this.schedule();
      }),
      // A command may have erased something, beside this server or before it started.
      core.directory.changed.listen(() => this.schedule()),
    ];
    this.schedule();
  }

  /** The thread indexes what is waiting before it answers, so a message can be found as soon as it is acknowledged. */
  async find({ id, organizationId }: Staff, query: SearchQuery): Promise<MessageHits> {
    this.started = true;
    const page = await this.worker.call("search", this.files, latestSeq(this.core), { id, organizationId }, query);
    if (page.indexing) this.schedule(0);
    await this.core.writer.synced();
    return page;
  }

  async stop(): Promise<void> {
    if (this.stopped) return;
    this.stopped = true;
    clearTimeout(this.timer);
    for (const stopListening of this.listeners) stopListening();
    if (!this.started) return;
    // Closing is a courtesy: what has not been indexed is read from the changes next time.
    await this.worker.call("close").catch(() => {});
    this.worker.stop();
  }

  private schedule(delay = GATHER_MS): void {
    if (!this.stopped) this.timer ??= setTimeout(() => void this.catchUp(), delay).unref();
  }

  private async catchUp(): Promise<void> {
    this.timer = undefined;
    try {
      this.started ||= this.textChanged || hasUrgentBacklog(this.core, this.files.index);
      this.textChanged = false;
      if (this.started && !(await this.worker.call("catchUp", this.files, latestSeq(this.core)))) this.schedule(0);
    } catch (error) {
      this.core.log.warn("search_indexing_failed", { error: String(error) });
      clearTimeout(this.timer);
      this.timer = undefined;
      this.schedule(RETRY_MS);
    }
  }
}
