// Fetches the programs that tests run. Await these at the top of the test file that needs one: there no timeout cuts a
// download short, and a run without that file fetches nothing.
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { tempFolder } from "./folder";

const cache = join(import.meta.dir, "../../node_modules/.cache/programs");
const isRoot = process.getuid?.() === 0;

/**
 * `const { path, root, env } = await debianProgram("nginx")`: the machine's own, or else Debian's packages and what they
 * lack, unpacked under `root`. Installing them would also start their services. `env` lets it find its libraries.
 */
export async function debianProgram(name, packages = [name]) {
  const installed = Bun.which(name, { PATH: `${process.env.PATH}:/usr/sbin` });
  if (installed) return { path: installed, root: "/", env: {} };
  const root = await fetchOnce(`debian-${packages.join("+")}`, async (folder) => {
    requireFetcher("apt-get", name);
    const plan = await afterUpdate(() => $`apt-get install --simulate --no-install-recommends ${packages}`.text());
    const needed = new Set([...packages, ...[...plan.matchAll(/^Inst (\S+)/gm)].map(([, each]) => each)]);
    using downloads = tempFolder();
    await $`apt-get download -qq ${[...needed]}`.cwd(downloads.path).quiet();
    for (const file of readdirSync(downloads.path)) await $`dpkg -x ${join(downloads.path, file)} ${folder}`.quiet();
  });
  const path = Bun.which(name, { PATH: `${root}/usr/sbin:${root}/usr/bin:${root}/sbin:${root}/bin` });
  if (!path) throw new Error(`${name} is not in Debian's ${packages.join(" or ")}.`);
  const libraries = new Bun.Glob("{usr/lib,lib}/*").scanSync({ cwd: root, absolute: true, onlyFiles: false });
  return { path, root, env: { LD_LIBRARY_PATH: [`${root}/usr/lib`, ...libraries].join(":") } };
}

/** `const root = await condaPackage("libsqlite=3.43.2")`: a conda-forge environment, with `bin` and `lib` in it. */
export function condaPackage(spec) {
  return fetchOnce(`conda-${spec}`, async (folder) => {
    requireFetcher("micromamba", spec);
    await $`micromamba create --yes --quiet --prefix ${folder} --override-channels --channel conda-forge ${spec}`.quiet();
  });
}

/** For a browser or Dovecot, which run only where their packages put them. False unless this is root on Debian. */
export async function installFromDebian(packages) {
  // Ubuntu's browser packages only point to snaps.
  const isDebian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  if (!isDebian || !isRoot) return false;
  console.error(`Installing ${packages.join(" and ")} for the tests…`);
  await afterUpdate(() =>
    $`apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=600 ${packages}`
      .env({ ...process.env, DEBIAN_FRONTEND: "noninteractive" })
      .quiet(),
  );
  return true;
}

/**
 * The folder that `fill` has made. Each run fills one of its own and the first to finish links to it, so no run sees half
 * of one. A rename would not do, since conda writes the folder's path into what it installs.
 */
export async function fetchOnce(name, fill, within = cache) {
  const link = join(within, name.replace(/[^\w.+-]/g, "_"));
  if (existsSync(link)) return realpathSync(link);
  console.error(`Fetching ${name} for the tests…`);
  const folder = `${link}.${crypto.randomUUID().slice(0, 8)}`;
  mkdirSync(within, { recursive: true });
  try {
    await fill(folder);
    symlinkSync(folder, link);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    if (!existsSync(link)) throw new Error(`${name} could not be fetched: ${error.stderr ?? error.message}`);
  }
  return realpathSync(link);
}

function requireFetcher(fetcher, wanted) {
  if (!Bun.which(fetcher)) throw new Error(`this test needs ${wanted}, and there is no ${fetcher} to fetch it with.`);
}

/** Only one `apt-get update` can run at a time, so a failure may mean that another run is still in its own. */
async function afterUpdate(work) {
  for (let tries = 1; ; tries++) {
    const isLocked = isRoot && (await $`apt-get update -qq`.quiet().nothrow()).stderr.includes("Could not get lock");
    if (!isLocked || tries === 60) return work();
    await Bun.sleep(2000);
  }
}
