import type { Writer } from "../store/writer";

const CHECK_MS = 500;
/** Of processor time between two checks. Below this, a pause is unlikely to hold anyone up. */
const QUIET_MS = 50;
const WORTH_BYTES = 32 * 1024 * 1024;
/** Releasing takes some 50 ms and drops compiled code, so it must be rare. */
const REST_MS = 10 * 60_000;

/** Gives the system back what a burst of work has left behind, at the first quiet moment after it. */
export function releaseMemoryWhenQuiet(writer: Writer): void {
  let lowest = process.memoryUsage.rss();
  let used = process.cpuUsage();
  let notBefore = 0;
  setInterval(() => {
    const { user, system } = process.cpuUsage(used);
    const resident = process.memoryUsage.rss();
    used = process.cpuUsage();
    lowest = Math.min(lowest, resident);
    if (user + system > QUIET_MS * 1000 || resident - lowest < WORTH_BYTES || performance.now() < notBefore) return;
    notBefore = performance.now() + REST_MS;
    lowest = resident;
    writer.dropCache();
    // Bun calls this deprecated, but `Bun.gc` frees a tenth as much.
    Bun.shrink();
  }, CHECK_MS).unref();
}
