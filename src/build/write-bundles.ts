import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import { bundleNames } from "../pages/bundle";
import { compileBundle } from "../pages/compile-bundle";
import { embeddedFolder, type Manifest } from "../pages/embedded-bundle";
import { collectNotices } from "./notices";

/** Writes each browser bundle, and the licence notices, below `stage` the way that `readEmbeddedBundle` expects, and returns their folder. */
export async function writeBundles(stage: string): Promise<string> {
  const folder = join(stage, embeddedFolder);
  for (const name of bundleNames) {
    const manifest: Manifest = {};
    for (const [path, { type, hash, identity, gzip }] of await compileBundle(name)) {
      const bytes = await identity.bytes();
      const file = join(folder, name, path);
      await Bun.write(file, bytes);
      await Bun.write(`${file}.gz`, gzip);
      await Bun.write(`${file}.br`, brotliCompressSync(bytes));
      manifest[path] = { type, hash };
    }
    await Bun.write(join(folder, `${name}.json`), JSON.stringify(manifest));
  }
  await Bun.write(join(folder, "notices.txt"), collectNotices());
  return folder;
}
