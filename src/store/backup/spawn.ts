import { devNull } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Problem } from "../../problem";
import type { Backup } from "./create";
import type { S3Options } from "./s3";

/**
 * Runs `porch backup` as a process of its own, since only a whole process can be given a low priority. Resolves to
 * nothing if the backup was asked to stop, by `stopping` or by a signal to all of the service.
 */
export async function spawnBackup(
  dataDir: string,
  location: string,
  s3: S3Options,
  stopping: AbortSignal,
): Promise<Backup | undefined> {
  const child = Bun.spawn([...ownCommand(), "backup", `--data=${dataDir}`, "--json", "--", location], {
    argv0: process.execPath,
    env: {
      ...process.env,
      PORCH_S3_ENDPOINT: s3.s3Endpoint,
      PORCH_S3_REGION: s3.s3Region,
      PORCH_S3_ACCESS_KEY_ID: s3.s3AccessKeyId,
      PORCH_S3_SECRET_ACCESS_KEY: s3.s3SecretAccessKey,
      PORCH_S3_VIRTUAL_HOSTED: s3.s3VirtualHosted ? "on" : "off",
    },
    stderr: "pipe",
    signal: stopping,
  });
  const [output, errors, exitCode] = await Promise.all([text(child.stdout), text(child.stderr), child.exited]);
  if (exitCode === 0) return JSON.parse(output);
  if (child.signalCode === "SIGTERM" || child.signalCode === "SIGINT") return undefined;
  throw new Problem(/^porch: (.*)/m.exec(errors)?.[1] ?? `The backup ended with ${child.signalCode ?? exitCode}.`);
}

function ownCommand(): string[] {
  if (!Bun.isStandaloneExecutable) {
    return [process.execPath, "--no-env-file", `--config=${devNull}`, join(import.meta.dir, "../../main.ts")];
  }
  // This names the running program even after its file has been moved, or replaced by the next version.
  return [process.platform === "linux" ? "/proc/self/exe" : process.execPath];
}
