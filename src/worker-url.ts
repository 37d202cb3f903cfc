/**
 * What `new Worker()` needs for a `*.worker.ts` file, given its path below `src`.
 *
 * The executable keeps workers at those same paths and every other module at its root, so this file has to stay
 * at the top of `src` for one base URL to serve both cases.
 */
export function workerUrl(path: `${string}.worker.ts`): URL {
  return new URL(path, import.meta.url);
}
