import { dirname, join } from "node:path";
import { $ } from "bun";
import { installFromDebian } from "./programs";

/** The path of Chromium, which is installed first if the machine has none. */
export async function ensureChromium() {
  if (!(await findChromium())) await installChromium();
  const path = await findChromium();
  if (!path) throw new Error("Chromium is missing. Install it, or set PORCH_TEST_CHROMIUM to its path.");
  return path;
}

async function findChromium() {
  const chosen = process.env.PORCH_TEST_CHROMIUM;
  if (chosen) {
    const path = Bun.which(chosen);
    if (!path) throw new Error(`PORCH_TEST_CHROMIUM is ${chosen}, which is not an executable.`);
    return path;
  }
  const onPath = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"].map((name) =>
    Bun.which(name),
  );
  return onPath.find(Boolean) ?? Bun.which((await import("playwright-core")).chromium.executablePath());
}

async function installChromium() {
  if (await installFromDebian(["chromium", "fonts-liberation"])) return;
  const playwright = join(dirname(require.resolve("playwright-core/package.json")), "cli.js");
  await $`${process.execPath} ${playwright} install chromium --no-shell`.nothrow();
}
