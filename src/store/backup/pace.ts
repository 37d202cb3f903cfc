// A backup shares the processor and the disk with chat, and gives way on both.
import { readdirSync } from "node:fs";
import { open } from "node:fs/promises";
import { constants, getPriority, setPriority } from "node:os";

/** Not the lowest: on a busy machine a starved copy would hold up the server's checkpoints for minutes. */
const PRIORITY = constants.priority.PRIORITY_BELOW_NORMAL;
const FLUSH_PAUSE_MS = 5;

/** For the rest of this process's life. Linux keeps a priority for each thread, which new threads inherit. */
export function lowerPriority(): void {
  const threads = process.platform === "linux" ? readdirSync("/proc/self/task").map(Number) : [process.pid];
  for (const id of threads) {
    try {
      if (getPriority(id) < PRIORITY) setPriority(id, PRIORITY);
    } catch {
      // The thread has ended, or a sandbox forbids it. The backup is as good either way.
    }
  }
}

/**
 * Creates `file`, and sends what `write` puts in it to the disk a little at a time. Left to the kernel, it would go in
 * one flood, and every message's commit would queue behind that.
 */
export async function trickleToDisk(file: string, write: () => Promise<void>): Promise<void> {
  await using handle = await open(file, "w", 0o600);
  const written = write();
  const ended = written.then(
    () => true,
    () => true,
  );
  for (let isLast = false; !isLast; ) {
    isLast = await Promise.race([ended, Bun.sleep(FLUSH_PAUSE_MS).then(() => false)]);
    await handle.datasync();
  }
  await written;
}
