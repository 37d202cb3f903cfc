import type { Bundle, BundleName } from "./bundle";
import { readEmbeddedBundle } from "./embedded-bundle";

// A bundle depends on the code alone, so all servers of a process share it.
const bundles = new Map<BundleName, Promise<Bundle>>();

/** Reads a bundle from the executable or, when run from source, compiles it on first use. */
export function loadBundle(name: BundleName): Promise<Bundle> {
  let bundle = bundles.get(name);
  if (!bundle) {
    bundle = Bun.isStandaloneExecutable
      ? readEmbeddedBundle(name)
      : import("./compile-bundle").then(({ compileBundle }) => compileBundle(name));
    bundles.set(name, bundle);
    bundle.catch(() => bundles.delete(name));
  }
  return bundle;
}
