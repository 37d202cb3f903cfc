import { dirname, join } from "node:path";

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
  console.error("Installing Chromium for the browser tests…");
  // Ubuntu's package only points to a snap, so apt is for Debian alone.
  const release = Bun.file("/etc/os-release");
  const debian = (await release.exists()) && /^ID=debian$/m.test(await release.text());
  const playwright = join(dirname(require.resolve("playwright-core/package.json")), "cli.js");
  const commands =
    debian && process.getuid?.() === 0
      ? [
          ["apt-get", "update", "-qq"],
          ["apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-liberation"],
        ]
      : [[process.execPath, playwright, "install", "chromium", "--no-shell"]];
  for (const command of commands) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    if ((await Bun.spawn(command, { env, stdout: "ignore", stderr: "inherit" }).exited) !== 0) {
      throw new Error(`\`${command.join(" ")}\` failed. Install Chromium, or set PORCH_TEST_CHROMIUM to its path.`);
    }
  }
}
