import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const root = join(import.meta.dir, "../..");
const guide = readFileSync(join(root, "docs/architecture.md"), "utf8");
const table = guide.slice(guide.indexOf("## The order of the core")).split("\n## ")[0];
const order = table
  .split("\n")
  .filter((line) => line.startsWith("|"))
  .flatMap((line) => [...line.matchAll(/`([\w-]+)\/`/g)].map(([, folder]) => folder))
  .filter((folder) => folder !== "core");
const ON_TOP = ["core.ts", "create-core.ts", "hooks.ts"];

function importsOf(folder) {
  return [...new Bun.Glob(`${folder}/**/*.{ts,tsx}`).scanSync(join(root, "src"))].flatMap((file) =>
    [
      ...readFileSync(join(root, "src", file), "utf8").matchAll(/(import type [^;]*?)?(?:from |import\()"(\.[^"]*)"/g),
    ].map(([, isType, path]) => ({ file, target: join(dirname(file), path), isType: Boolean(isType) })),
  );
}

test("the architecture page lists every subject of the core, and each imports only those before it", () => {
  const subjects = new Set([...new Bun.Glob("*/*.ts").scanSync(join(root, "src/core"))].map(dirname));
  expect(order.toSorted()).toEqual([...subjects].sort());
  const rank = (path) => order.indexOf(path.split("/")[1]);
  const upward = importsOf("core")
    .filter(({ file, target }) => target.startsWith("core/") && !ON_TOP.includes(file.slice("core/".length)))
    .filter(
      ({ file, target, isType }) => rank(target) > rank(file) || (ON_TOP.includes(`${target.slice(5)}.ts`) && !isType),
    );
  expect(upward).toEqual([]);
});

test("the core knows nothing of the APIs, and the APIs nothing of tables", () => {
  expect(importsOf("core").filter(({ target }) => /^(http|rest|jsonapi|socket|pages|cli|web)\b/.test(target))).toEqual(
    [],
  );
  const apis = ["http", "rest", "jsonapi", "socket", "pages"].flatMap(importsOf);
  expect(apis.filter(({ target }) => target.startsWith("store/schema"))).toEqual([]);
});

test("browser code runs nothing of the server's but protocol/ and the translations", () => {
  expect(importsOf("web").filter(({ target, isType }) => !isType && !/^(web|protocol|i18n)\b/.test(target))).toEqual(
    [],
  );
});
