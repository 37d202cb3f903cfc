import { expect, test } from "bun:test";
import { join } from "node:path";
import { $ } from "bun";
import { dependencies } from "../../package.json";
import { installPorch } from "../support/executable";
import { condaPackage } from "../support/programs";

const actionlint = join(await condaPackage("actionlint"), "bin/actionlint");

test("the workflows pass actionlint", async () => {
  const { stdout, exitCode } = await $`${actionlint} .github/workflows/ci.yml .github/workflows/release.yml`
    .cwd(join(import.meta.dir, "../.."))
    .nothrow()
    .quiet();

  expect([String(stdout), exitCode]).toEqual(["", 0]);
});

test("the executable prints the licence of every library", async () => {
  await using porch = await installPorch();

  const { stdout } = await porch.run(["licenses"]);

  for (const name of Object.keys(dependencies)) expect(stdout).toContain(`\n${name} `);
  expect(stdout).toContain("Permission is hereby granted");
}, 120_000);
