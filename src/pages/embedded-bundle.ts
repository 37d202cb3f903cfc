import { join } from "node:path";
import type { Asset, Bundle, BundleName } from "./bundle";

export const embeddedFolder = "bundles";
export type Manifest = Record<string, Pick<Asset, "type" | "hash">>;

/** Lists a bundle inside the executable. A file's bytes are not touched until a browser asks for them. */
export async function readEmbeddedBundle(name: BundleName): Promise<Bundle> {
  const folder = join(import.meta.dir, embeddedFolder, name);
  const manifest: Manifest = await Bun.file(`${folder}.json`).json();
  return new Map(
    Object.entries(manifest).map(([path, entry]): [string, Asset] => {
      const file = join(folder, path);
      return [
        path,
        {
          ...entry,
          get identity(): Blob {
            return Bun.file(file);
          },
          get gzip(): Blob {
            return Bun.file(`${file}.gz`);
          },
          get br(): Blob {
            return Bun.file(`${file}.br`);
          },
        },
      ];
    }),
  );
}

export function readEmbeddedNotices(): Promise<string> {
  return Bun.file(join(import.meta.dir, embeddedFolder, "notices.txt")).text();
}
