// `bun run release [PLATFORM…]`: builds an executable for each platform into dist/release, with their checksums.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { $ } from "bun";
import { buildExecutable } from "./executable";
import { collectNotices } from "./notices";

/** Each with the npm package that holds its Bun. */
const PLATFORMS = {
  "linux-x64": "@oven/bun-linux-x64",
  "linux-arm64": "@oven/bun-linux-aarch64",
  "linux-x64-musl": "@oven/bun-linux-x64-musl",
  "linux-arm64-musl": "@oven/bun-linux-aarch64-musl",
  "darwin-x64": "@oven/bun-darwin-x64",
  "darwin-arm64": "@oven/bun-darwin-aarch64",
  "windows-x64": "@oven/bun-windows-x64",
};
type Platform = keyof typeof PLATFORMS;

/** Through the package manager, so that the configured registry and its cache are used. */
async function fetchRuntime(platform: Platform, folder: string): Promise<string> {
  if (platform === `${process.platform}-${process.arch}`) return process.execPath;
  await Bun.write(join(folder, "package.json"), "{}");
  await $`${process.execPath} add --silent ${["--os=*", "--cpu=*", `${PLATFORMS[platform]}@${Bun.version}`]}`.cwd(
    folder,
  );
  return join(folder, "node_modules", PLATFORMS[platform], "bin", `bun${extensionOf(platform)}`);
}

function extensionOf(platform: Platform): string {
  return platform.startsWith("windows") ? ".exe" : "";
}

const { values, positionals } = parseArgs({ options: { out: { type: "string" } }, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(PLATFORMS, name));
if (unknown) {
  console.error(`There is no platform ${unknown}. Choose from ${Object.keys(PLATFORMS).join(", ")}.`);
  process.exit(2);
}

const out = values.out ?? join(import.meta.dir, "../../dist/release");
const runtimes = await mkdtemp(join(tmpdir(), "porch-release-"));
try {
  let checksums = "";
  for (const platform of (positionals.length > 0 ? positionals : Object.keys(PLATFORMS)) as Platform[]) {
    const name = `porch-${platform}${extensionOf(platform)}`;
    const outfile = join(out, name);
    await buildExecutable({ outfile, target: `bun-${platform}`, runtime: await fetchRuntime(platform, runtimes) });
    checksums += `${Bun.CryptoHasher.hash("sha256", await Bun.file(outfile).bytes(), "hex")}  ${name}\n`;
    console.log(`Built ${name} (${(Bun.file(outfile).size / 2 ** 20).toFixed(1)} MiB)`);
  }
  await Bun.write(join(out, "THIRD-PARTY-NOTICES.txt"), collectNotices());
  await Bun.write(join(out, "SHA256SUMS"), checksums);
} finally {
  await rm(runtimes, { recursive: true, force: true });
}
