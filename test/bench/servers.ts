import { join } from "node:path";
import { Install } from "../support/executable";
import { tempFolder } from "../support/folder";
import { debianProgram } from "../support/programs";
import { ORIGIN, type Target } from "./visitor";

export interface Running extends Target, AsyncDisposable {
  /** From spawning the process to its first answer. */
  readyMs: number;
  /** Porch has one; the yardstick does not. */
  install?: Install;
}

const EXECUTABLE = process.env.PORCH_BENCH_EXECUTABLE ?? join(import.meta.dir, "../../dist/porch");

/** A command to start a server under, so that each of its syncs takes 5 ms longer. */
export async function slowDisk(): Promise<string[]> {
  const { path, env } = await debianProgram("strace");
  const delay = ["-e", "trace=fsync,fdatasync", "-e", "inject=fsync,fdatasync:delay_exit=5000"];
  const variables = Object.entries(env).map((pair) => pair.join("="));
  return ["env", ...variables, path, "--daemonize", "-f", "--seccomp-bpf", "-o", "/dev/null", ...delay];
}

export function freshInstall(): Install {
  const folder = tempFolder();
  return new Install([EXECUTABLE], folder.path, folder);
}

/** The compiled executable, on a data folder of its own. */
export async function startPorch({
  flags = ["--rate-limits", "off"],
  install = freshInstall(),
  app = undefined,
  under = [],
} = {}) {
  const { appId, apiKey } = app ?? (await install.createApp(ORIGIN));
  const running = await launch(
    (port) => [...under, ...install.command, "serve", "--port", port, ...flags],
    install.cwd,
  );
  install.url = running.url;
  const stop = async () => {
    await running[Symbol.asyncDispose]();
    await install[Symbol.asyncDispose]();
  };
  return { ...running, key: apiKey, app: appId, install, [Symbol.asyncDispose]: stop };
}

export async function startYardstick({ under = [] } = {}): Promise<Running> {
  const folder = tempFolder();
  const script = join(import.meta.dir, "yardstick.ts");
  const running = await launch((port) => [...under, process.execPath, script, port, "yardstick.db"], folder.path);
  const stop = async () => {
    await running[Symbol.asyncDispose]();
    folder[Symbol.dispose]();
  };
  return { ...running, [Symbol.asyncDispose]: stop };
}

async function launch(command: (port: string) => string[], cwd: string): Promise<Running> {
  const probe = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data() {} } });
  const port = String(probe.port);
  probe.stop(true);

  const url = `http://127.0.0.1:${port}`;
  const began = performance.now();
  const child = Bun.spawn(command(port), { cwd, stdout: "ignore", stderr: Bun.file(join(cwd, "log")) });
  while (!(await fetch(`${url}/healthz`).catch(() => undefined))) {
    if (child.exitCode !== null || performance.now() - began > 30_000) {
      child.kill();
      throw new Error(`The server did not start: ${await Bun.file(join(cwd, "log")).text()}`);
    }
    await Bun.sleep(1);
  }
  const stop = async () => {
    child.kill();
    await child.exited;
  };
  return { url, key: "", app: "", pid: child.pid, readyMs: performance.now() - began, [Symbol.asyncDispose]: stop };
}
