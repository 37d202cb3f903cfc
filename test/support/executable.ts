import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { staffWith } from "./client";
import { tempFolder } from "./folder";

const root = join(import.meta.dir, "../..");
const cache = join(tmpdir(), "porch-test-executables");
const KEPT_MS = 3600_000;
let built: Promise<string> | undefined;

/** The compiled executable. It is named after its sources, so that the processes which run the tests build it once. */
export function executable() {
  built ??= (async () => {
    const patterns = ["src/**", "migrations/*", "package.json", "bun.lock"];
    const sources = patterns.flatMap((pattern) => [...new Bun.Glob(pattern).scanSync(root)]).sort();
    const hash = sources.reduce((sum, name) => Bun.hash(readFileSync(join(root, name)), sum), Bun.hash(Bun.version));
    const path = join(cache, `porch-${hash}`);
    mkdirSync(cache, { recursive: true });
    for (const name of readdirSync(cache)) {
      const age = Date.now() - (statSync(join(cache, name), { throwIfNoEntry: false })?.ctimeMs ?? 0);
      if (age > KEPT_MS) rmSync(join(cache, name), { force: true });
    }
    if (existsSync(path)) return path;
    const outfile = `${path}-${process.pid}`;
    const script = `await (await import("./src/build/executable")).buildExecutable({ outfile: ${JSON.stringify(outfile)} })`;
    await Bun.$`${process.execPath} -e ${script}`.cwd(root).quiet();
    renameSync(outfile, path);
    return path;
  })();
  return built;
}

/** `await using install = await installPorch()`: the executable alone in an empty folder, with nothing on PATH. */
export async function installPorch() {
  const folder = tempFolder();
  const cwd = join(folder.path, "porch");
  mkdirSync(cwd);
  linkSync(await executable(), join(cwd, "porch"));
  return new Install([join(cwd, "porch")], cwd, folder);
}

/** The same, but run from source. */
export function porchFromSource() {
  const folder = tempFolder();
  return new Install([process.execPath, join(root, "src/main.ts")], folder.path, folder);
}

export class Install {
  #servers = [];

  constructor(command, cwd, folder) {
    Object.assign(this, { command, cwd, folder, dataDir: join(cwd, "porch-data") });
  }

  spawn(args, { stdin, env } = {}) {
    const input = stdin === undefined ? "ignore" : Buffer.from(stdin);
    const options = { cwd: this.cwd, env: { PATH: "", ...env }, stdin: input, stdout: "pipe", stderr: "pipe" };
    return Bun.spawn([...this.command, ...args], options);
  }

  async run(args, options) {
    const child = this.spawn(args, options);
    const [stdout, stderr, exitCode] = await Promise.all([child.stdout.text(), child.stderr.text(), child.exited]);
    return { stdout, stderr, exitCode };
  }

  async json(args, options) {
    const { stdout, stderr, exitCode } = await this.run([...args, "--json"], options);
    if (exitCode !== 0) throw new Error(`porch ${args.join(" ")}: ${stderr}`);
    return JSON.parse(stdout);
  }

  async createApp(origin = "https://shop.example") {
    return { ...(await this.json(["app", "create", "--name", "Shop", "--origin", origin])), origin };
  }

  /** A client for a new staff member. It follows this install's `url` across restarts. */
  async createStaff({ email = "agent@shop.example", role = "operator" } = {}) {
    const flags = ["--email", email, "--name", "Support Agent", "--role", role, "--password-stdin"];
    const { userId } = await this.json(["user", "create", ...flags], { stdin: "correct horse battery\n" });
    const { token } = await this.json(["token", "create", "--email", email]);
    return staffWith(this, token, { id: userId, email });
  }

  /** Resolves once it listens, on a free port unless one is given. `output` grows with all that it prints. */
  async serve(args = [], options = undefined) {
    const child = this.spawn(["serve", ...(args.includes("--port") ? [] : ["--port", "0"]), ...args], options);
    const server = { process: child, output: "", url: "" };
    server.stop = (signal = "SIGTERM") => {
      child.kill(signal);
      return child.exited;
    };
    this.#servers.push(server);
    const listening = Promise.withResolvers();
    const collect = async (stream) => {
      for await (const chunk of stream.pipeThrough(new TextDecoderStream())) {
        server.output += chunk;
        const url = /listening on (\S+)\n/.exec(server.output)?.[1];
        if (url) listening.resolve(url);
      }
    };
    Promise.all([collect(child.stdout), collect(child.stderr)]).then(() => listening.reject(new Error(server.output)));
    server.url = await listening.promise;
    this.url = server.url;
    return server;
  }

  async [Symbol.asyncDispose]() {
    await Promise.all(this.#servers.map((server) => server.stop("SIGKILL")));
    this.folder[Symbol.dispose]();
  }
}
