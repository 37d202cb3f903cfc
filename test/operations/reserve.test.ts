import { expect, test } from "bun:test";
import { mkdirSync, rmSync, statfsSync, statSync, writeFileSync } from "node:fs";
import { staffWith, visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { porchFromSource } from "../support/executable";
import { paragraph, rich, text } from "../support/lexical";

const MIB = 1024 * 1024;

/** The data folder is a tmpfs that only the server sees. Commands join it there, and `disk` is the way in for the test. */
async function serveOnSmallDisk(install) {
  const { command, dataDir } = install;
  const env = { PATH: process.env.PATH };
  mkdirSync(dataDir);
  const mount = `mount -t tmpfs -o size=60m porch "${dataDir}" && exec "$@"`;
  install.command = ["unshare", "-rm", "sh", "-c", mount, "sh", ...command];
  const { pid } = (await install.serve(["--rate-limits", "off"], { env })).process;
  install.command = ["nsenter", "-t", String(pid), "-U", "-m", "--preserve-credentials", ...command];
  const run = (args, stdin) => install.json([...args, "--data", dataDir], { env, stdin });
  const origin = "https://shop.example";
  const app = { ...(await run(["app", "create", "--name", "Shop", "--origin", origin])), origin };
  const email = ["--email", "ada@shop.example"];
  await run(
    ["user", "create", ...email, "--name", "Ada", "--role", "admin", "--password-stdin"],
    "correct horse battery",
  );
  const { token } = await run(["token", "create", ...email]);
  return { app, admin: staffWith(install, token, {}), disk: `/proc/${pid}/root${dataDir}` };
}

test("a visitor cannot fill the disk, staff can still write, and an erasure gets through on the last of it", async () => {
  await using install = porchFromSource();
  const { app, admin, disk } = await serveOnSmallDisk(install);
  const free = () => statfsSync(disk).bavail * statfsSync(disk).bsize;
  const flooder = visitorOf(install, app);
  const { id } = await flooder.start();
  const heavy = rich(paragraph({ ...text("Hello"), padding: "x".repeat(60_000) }));

  let answer = { status: 201 };
  while (answer.status === 201) answer = await flooder.request("POST", `${flooder.path}/messages`, heavy);

  expect(answer).toMatchObject({ status: 503, body: { message: expect.stringContaining("disk is too full") } });
  expect(free()).toBeGreaterThan(5 * MIB);
  await admin.in(id).send("Please stop");

  // Another program then takes all but 3 MiB, a small part of what there is to erase.
  await eventually(() => expect(statSync(`${disk}/porch.db-wal`).size).toBe(0));
  writeFileSync(`${disk}/filler`, Buffer.alloc(free() - 3 * MIB));
  await admin.ok("POST", "/visitors/erase", { applicationId: app.appId, visitorId: flooder.id });
  expect((await admin.ok("GET", "/conversations")).total).toBe(0);

  rmSync(`${disk}/filler`);
  const customer = visitorOf(install, app);
  await customer.start();
  await customer.send("Is anyone there?");
}, 60_000);
