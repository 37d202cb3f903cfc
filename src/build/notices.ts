import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";

interface Manifest {
  name: string;
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
}

const RUNTIME = `Bun ${Bun.version} (MIT)

The executable contains the Bun runtime, and with it JavaScriptCore (LGPL 2) and the other libraries that Bun links.
Their licences, and how to relink: https://github.com/oven-sh/bun/blob/bun-v${Bun.version}/LICENSE.md`;

/** The licence of every package that Porch depends on, directly or not, whether or not the bundler keeps any of it. */
export function collectNotices(): string {
  const notices = new Map<string, string>();
  const visit = (folder: string, isPorch = false): void => {
    const {
      name,
      version,
      license,
      dependencies = {},
    }: Manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const title = `${name} ${version}`;
    if (notices.has(title)) return;
    const files = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name),
    );
    const texts = files.map((file) => readFileSync(join(folder, file.name), "utf8").trim());
    if (!isPorch) notices.set(title, [`${title} (${license ?? "see below"})`, ...texts].join("\n\n"));
    for (const dependency of Object.keys(dependencies)) visit(findPackage(dependency, folder));
  };
  visit(join(import.meta.dir, "../.."), true);
  return `${[RUNTIME, ...[...notices.values()].sort()].join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

function findPackage(name: string, from: string): string {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return realpathSync(folder);
  if (dirname(from) === from) throw new Error(`${name} is not installed.`);
  return findPackage(name, dirname(from));
}
