import { expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "./folder";
import { fetchOnce } from "./programs";

test("runs that fetch one program at once share one whole copy, and a failed fetch leaves nothing", async () => {
  using cache = tempFolder();
  const fill = (folder) => Bun.write(join(folder, "program"), folder);
  const failing = (folder) => fill(folder).then(() => Promise.reject(new Error("no network")));
  await expect(fetchOnce("tool", failing, cache.path)).rejects.toThrow("tool could not be fetched: no network");
  expect(readdirSync(cache.path)).toEqual([]);

  const [one, other] = await Promise.all([fetchOnce("tool", fill, cache.path), fetchOnce("tool", fill, cache.path)]);

  expect(other).toBe(one);
  expect(readFileSync(join(one, "program"), "utf8")).toBe(one);
  expect(readdirSync(cache.path)).toHaveLength(2);
  expect(await fetchOnce("tool", failing, cache.path)).toBe(one);
});

test("a unit test runs with no program on PATH, and looks for no browser", () => {
  const { exitCode, stderr } = Bun.spawnSync([process.execPath, "test", "test/support/suppressed-errors.test.ts"], {
    cwd: join(import.meta.dir, "../.."),
    env: { PATH: "", PORCH_TEST_CHROMIUM: "absent" },
  });
  expect(stderr.toString()).not.toMatch(/Fetching|Installing/);
  expect(exitCode).toBe(0);
});
