import { expect, test } from "bun:test";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { condaPackage } from "../support/programs";

const litestream = join(await condaPackage("litestream"), "bin/litestream");

test("with the manual's Litestream recipe, a lost machine loses no more than its last seconds", async () => {
  await using porch = await installPorch();
  const visitor = visitorOf(porch, await porch.createApp());
  const server = await porch.serve(["--rate-limits", "off"]);
  const [config, database, probe] = [
    join(porch.cwd, "litestream.yml"),
    join(porch.dataDir, "porch.db"),
    join(porch.cwd, "probe.db"),
  ];
  const recipe = /```yaml\n(.*?)```/s.exec(readFileSync(join(import.meta.dir, "../../docs/backups.md"), "utf8"))[1];
  writeFileSync(
    config,
    recipe.replace("/var/lib/porch", porch.dataDir).replace(/s3:\S+/, `file://${porch.cwd}/replica`),
  );
  await using replicator = Bun.spawn([litestream, "replicate", "-config", config], {
    stdout: "ignore",
    stderr: "ignore",
  });

  await visitor.start();
  const sent = [];
  // Enough to make Porch checkpoint its WAL several times meanwhile.
  for (let round = 0; round < 150; round++) {
    sent.push(
      ...(await Promise.all(
        Array.from({ length: 10 }, (_, index) => visitor.send(`${round}.${index} ${"x".repeat(4000)}`)),
      )),
    );
  }
  await eventually(async () => {
    rmSync(probe, { force: true });
    await $`${litestream} restore -config ${config} -o ${probe} ${database}`.quiet();
    expect(readFileSync(probe).includes(sent.at(-1).id) && readFileSync(probe).includes(sent.at(-10).id)).toBe(true);
  });
  replicator.kill("SIGKILL");
  await Promise.all([replicator.exited, server.stop("SIGKILL")]);
  rmSync(porch.dataDir, { recursive: true });

  mkdirSync(porch.dataDir);
  await $`${litestream} restore -config ${config} ${database}`.quiet();
  await porch.serve();

  expect((await porch.run(["doctor"])).stdout).toContain(`It is sound. Messages: ${sent.length}.`);
  expect((await visitor.send("Still here")).content).toBe("Still here");
}, 120_000);
