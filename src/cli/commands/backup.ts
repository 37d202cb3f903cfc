import { formatSize } from "../../store/folder";
import { writeStatus } from "../../store/status-files";
import { command } from "../command";
import { s3Flags } from "../flags/backup";
import { data, json } from "../flags/values";

const S3_FOLDER = /^s3:\/\/[^/]+(.*\/)?$/i;

export const backup = command({
  name: "backup",
  argument: "FILE",
  summary: "Write all data to one archive, even while the server runs",
  flags: { data, json, ...s3Flags },
  async run(flags, file) {
    (await import("../../store/backup/pace")).lowerPriority();
    const { createBackup } = await import("../../store/backup/create");
    const progress = showProgress();
    const { datedName, within } = await import("../../store/backup/rotate");
    // The suffix keeps the schedule from counting it as its own, and removing it.
    const target = S3_FOLDER.test(file) ? within(file, datedName(new Date().toISOString(), "-manual")) : file;
    const made = await interruptibly((beforeDying) => createBackup(flags.data, target, flags, progress, beforeDying));
    progress(1, 1);
    const { at, location, bytes, messages, documents, missingDocuments } = made;
    writeStatus(flags.data, "last-backup", { at, location, bytes });
    if (missingDocuments > 0) console.error(`Left out, because their files are lost: ${missingDocuments} documents.`);
    const text = `Backed up to ${location} (${formatSize(bytes)}). Messages: ${messages}. Documents: ${documents}.`;
    console.log(flags.json ? JSON.stringify(made) : text);
  },
});

/** On Ctrl-C or SIGTERM, cleans up and then lets the signal take its course. A service's stop may send it twice. */
function interruptibly<Result>(work: (beforeDying: AsyncDisposableStack) => Promise<Result>): Promise<Result> {
  const beforeDying = new AsyncDisposableStack();
  let dying: Promise<void> | undefined;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      dying ??= beforeDying.disposeAsync().finally(() => process.removeAllListeners(signal).kill(process.pid, signal));
    });
  }
  return work(beforeDying).finally(() => dying);
}

/** One line that rewrites itself in a terminal; a line for every tenth anywhere else. */
function showProgress(): (done: number, total: number) => void {
  const { isTTY } = process.stderr;
  const step = isTTY ? 1 : 10;
  let shown = -1;
  return (done, total) => {
    const percent = Math.floor((100 * done) / total / step) * step;
    if (percent <= shown) return;
    shown = percent;
    process.stderr.write(`Backing up: ${percent}%${isTTY && percent < 100 ? "\r" : "\n"}`);
  };
}
