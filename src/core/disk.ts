import type { Database } from "bun:sqlite";
import { statfsSync, statSync } from "node:fs";
import { emptyWal } from "../store/scrub";
import { StoreUnavailable, type Writer } from "../store/writer";
import type { Clock } from "./clock";

const MIB = 1024 * 1024;
/** As the disk fills, files are refused first, then visitors, then staff. Erasing can use what is left. */
const RESERVE_BYTES = { file: 200 * MIB, visitor: 100 * MIB, staff: 50 * MIB };
/** What a write takes beside its content: pages of the WAL, indexes and the search index. */
const OVERHEAD_BYTES = 32 * 1024;
const MEASURE_EVERY_MS = 1000;

/** Keeps the end of the disk free, so that an admin can always clean up. */
export class Disk {
  private free = 0;
  /** The pages that erasures have freed. Messages can use them again, though the disk does not get them back. */
  private reusable = 0;
  /** Below 1 on a disk so small that the reserve would be over a fifth of it. */
  private scale = 1;
  private measuredAt = 0;

  constructor(
    private readonly dataDir: string,
    private readonly sqlite: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
  ) {}

  /** Refuses `bytes` that would eat into the reserve, and otherwise counts them as used. */
  claim(use: keyof typeof RESERVE_BYTES, bytes: number): void {
    const needed = bytes + OVERHEAD_BYTES;
    const isStale = Math.abs(this.clock.now() - this.measuredAt) > MEASURE_EVERY_MS;
    if (isStale || this.free - 2 * needed < RESERVE_BYTES.file) this.measure();
    if (this.roomFor(use) < needed) {
      throw new StoreUnavailable(`The server's disk is too full to take this ${use === "file" ? "file" : "message"}.`);
    }
    this.free -= 2 * needed;
  }

  /** Gives the WAL's room back while the disk is nearly full. An erasure does so between its steps. */
  makeRoom(): void {
    try {
      this.measure();
      if (this.free >= RESERVE_BYTES.file) return;
      this.writer.flush();
      emptyWal(this.sqlite);
    } catch {
      // The next write reports a disk that has failed, and /healthz watches for it.
    }
  }

  private roomFor(use: keyof typeof RESERVE_BYTES): number {
    const reserve = RESERVE_BYTES[use] * this.scale;
    // Even a reused page goes through the WAL first, so it cannot stand in for the whole reserve.
    const reusable = use === "file" ? 0 : Math.min(this.reusable, reserve / 2);
    return this.free + reusable - reserve;
  }

  private measure(): void {
    const { bavail, blocks, bsize } = statfsSync(this.dataDir);
    const sizes =
      "SELECT page_count * page_size, freelist_count * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size";
    const [total = 0, freed = 0] = this.sqlite.query(sizes).values()[0] as number[];
    // New pages are only in the WAL so far, and the next checkpoint needs room to copy them.
    this.free = bavail * bsize - Math.max(0, total - statSync(this.sqlite.filename).size);
    this.reusable = freed;
    this.scale = Math.min(1, (blocks * bsize) / 5 / RESERVE_BYTES.file);
    this.measuredAt = this.clock.now();
  }
}
