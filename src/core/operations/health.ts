import { accessSync, constants } from "node:fs";
import { freeBytes } from "../../store/folder";
import { writeProbes } from "../../store/schema/operations";
import type { Core } from "../core";

export interface Ailment {
  problem: "disk_full" | "disk_read_only" | "writes_failing";
  message: string;
}

const FULL_BELOW_BYTES = 1024 * 1024;
/** More than an ordinary write, which could otherwise fail where the probe fits. */
const PROBE_BYTES = 256 * 1024;
const PROBE_GAP_MS = 250;

/** Whether the server can store what it is sent. It writes nothing itself unless a write has failed. */
export class Health {
  private failuresOvercome = 0;
  private probe: Promise<Ailment | undefined> | undefined;

  constructor(private readonly core: Core) {}

  async check(): Promise<Ailment | undefined> {
    const ailment = this.checkDisk();
    if (ailment || this.core.writer.stats.failures === this.failuresOvercome) return ailment;
    // Anybody may ask, so callers share a probe.
    this.probe ??= this.tryWriting().finally(() => {
      setTimeout(() => (this.probe = undefined), PROBE_GAP_MS).unref();
    });
    return this.probe;
  }

  private checkDisk(): Ailment | undefined {
    try {
      accessSync(this.core.dataDir, constants.W_OK);
    } catch {
      return { problem: "disk_read_only", message: "The data folder is read-only or gone. Nothing can be stored." };
    }
    if (freeBytes(this.core.dataDir) >= FULL_BELOW_BYTES) return undefined;
    return { problem: "disk_full", message: "The data folder's disk is full. Make room, and Porch goes on by itself." };
  }

  private async tryWriting(): Promise<Ailment | undefined> {
    const { writer, log } = this.core;
    try {
      await writer.commit((tx) =>
        tx.db
          .insert(writeProbes)
          .values({ bytes: Buffer.alloc(PROBE_BYTES, 1) })
          .run(),
      );
      await writer.commit((tx) => tx.db.delete(writeProbes).run());
    } catch (error) {
      return { problem: "writes_failing", message: (error as Error).message };
    }
    this.failuresOvercome = writer.stats.failures;
    log.info("writes_recovered");
    return undefined;
  }
}
