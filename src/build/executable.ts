import { chmod, copyFile, mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { writeBundles } from "./write-bundles";

export interface ExecutableOptions {
  outfile: string;
  /** The platform to build for, such as `bun-linux-arm64`. Defaults to this one. */
  target?: Bun.Build.CompileTarget;
  /** That platform's `bun`, which becomes part of the executable. */
  runtime?: string;
}

const sourceFolder = join(import.meta.dir, "..");

/** Compiles the server, its workers and the browser bundles into one file that needs nothing beside it. */
export async function buildExecutable({ outfile, target, runtime }: ExecutableOptions): Promise<void> {
  const stage = await mkdtemp(join(tmpdir(), "porch-build-"));
  try {
    const staged = join(stage, basename(outfile));
    const workers = [...new Bun.Glob("**/*.worker.ts").scanSync({ cwd: sourceFolder, absolute: true })].sort();
    await Bun.build({
      entrypoints: [join(sourceFolder, "main.ts"), ...workers],
      root: sourceFolder,
      format: "esm",
      minify: true,
      sourcemap: "linked",
      bytecode: true,
      // Modules behind `await import()` become chunks, which are not read until they are needed.
      splitting: true,
      define: { "process.env.NODE_ENV": '"production"' },
      conditions: ["production"],
      compile: {
        outfile: staged,
        ...(target && { target }),
        ...(runtime && { executablePath: runtime }),
        assets: [await writeBundles(stage)],
        autoloadDotenv: false,
        autoloadBunfig: false,
      },
    });
    await install(staged, outfile);
  } finally {
    await rm(stage, { recursive: true, force: true });
  }
}

/** Renames into place, since a running executable cannot be written to. */
async function install(staged: string, outfile: string): Promise<void> {
  const partial = `${outfile}.${process.pid}.partial`;
  await mkdir(dirname(outfile), { recursive: true });
  // Bun adds the extension by itself when it builds for Windows.
  await copyFile((await Bun.file(staged).exists()) ? staged : `${staged}.exe`, partial);
  await chmod(partial, 0o755);
  await rename(partial, outfile);
}
