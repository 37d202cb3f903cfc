import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { porchFromSource } from "../support/executable";
import { startBucket } from "./bucket";

const ADDRESS = "s3://bucket/one.tar.gz";

/** With `large`, its backup takes two parts. */
async function porchWithData({ large = false } = {}) {
  const porch = porchFromSource();
  await porch.createApp();
  using db = new Database(join(porch.dataDir, "porch.db"));
  if (large) db.run("create table ballast as select randomblob(9000000)");
  return porch;
}

test("a backup counts though the key may neither delete nor read, and the pruning is reported apart", async () => {
  await using porch = await porchWithData();
  using bucket = startBucket();
  const old = [1, 2, 3].map((day) => `R&D +ü/porch-2020010${day}T000000Z.tar.gz`);
  for (const key of old) bucket.objects.set(key, new Uint8Array(1));
  bucket.intercept = ({ method, url }) =>
    (method === "HEAD" || (method === "DELETE" && url.includes("20200103"))) && bucket.error("AccessDenied", 403);

  const flags = ["--backup-every", "1s", "--backup-keep", "1", "--backup-to", "s3://bucket/R&D +ü"];
  const server = await porch.serve(flags, { env: bucket.env });
  await eventually(() => expect(server.output).toContain("backup_made"));

  expect(server.output).toMatch(/backup_pruning_failed.*DELETE.*AccessDenied/);
  expect(server.output).not.toContain("backup_failed");
  expect(old.filter((key) => bucket.objects.has(key))).toEqual([old[2]]);
  expect((await porch.run(["doctor"])).stdout).toContain("old ones remain");
});

test("every request outlasts a passing fault, on the way there and back", async () => {
  await using porch = await porchWithData({ large: true });
  using bucket = startBucket();
  const seen = new Set();
  bucket.intercept = ({ method, url, headers }) => {
    const request = `${method} ${url} ${headers.get("range")}`;
    if (seen.has(request)) return undefined;
    seen.add(request);
    const isFinish = method === "POST" && url.includes("uploadId");
    return isFinish ? bucket.error("InternalError", 200) : new Response("<h1>Unavailable</h1>", { status: 503 });
  };
  await porch.json(["backup", ADDRESS], { env: bucket.env });
  await porch.json(["restore", ADDRESS, "--data", "copy"], { env: bucket.env });
  expect(bucket.parts.get("one.tar.gz")).toHaveLength(2);
});

test.each([false, true])("a web page with the status 200 is no backup (large: %p)", async (large) => {
  await using porch = await porchWithData({ large });
  using bucket = startBucket();
  bucket.intercept = () => new Response("<h1>Welcome</h1>", { headers: { "content-type": "text/html", etag: '"1"' } });
  const { exitCode, stderr } = await porch.run(["backup", ADDRESS], { env: bucket.env });
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("--s3-endpoint")]);
});

test.each(["SIGTERM", "SIGINT", "a refusal"])("an upload that ends by %s leaves no parts", async (ending) => {
  await using porch = await porchWithData({ large: true });
  using bucket = startBucket();
  await using backup = porch.spawn(["backup", ADDRESS], { env: bucket.env });
  const signal = ending.startsWith("SIG") ? ending : null;
  bucket.intercept = ({ method }, { searchParams }) => {
    if (signal && method === "DELETE") backup.kill(signal);
    if (searchParams.get("partNumber") !== "2") return undefined;
    if (!signal) return bucket.error("QuotaExceeded", 403);
    backup.kill(signal);
    return backup.exited.then(() => new Response());
  };

  expect(await backup.exited).not.toBe(0);
  expect([backup.signalCode, bucket.parts.size, bucket.objects.size]).toEqual([signal, 0, 0]);
  expect(readdirSync(join(porch.dataDir, "backups"))).toEqual([]);
});

test("a folder gets a dated file, whatever token and proxy other programs have set", async () => {
  await using porch = await porchWithData();
  using bucket = startBucket();
  using proxy = startBucket();
  const stray = { AWS_SESSION_TOKEN: "stray", S3_SESSION_TOKEN: "stray", HTTP_PROXY: proxy.env.PORCH_S3_ENDPOINT };
  for (const folder of ["s3://bucket/dir/", "s3://bucket"]) {
    await porch.json(["backup", folder], { env: { ...bucket.env, ...stray } });
  }
  expect([...bucket.objects.keys()].map((key) => key.replace(/\d{8}T\d{6}Z/, "TIME"))).toEqual([
    "dir/porch-TIME-manual.tar.gz",
    "porch-TIME-manual.tar.gz",
  ]);
});

test("AWS's variables stand in for the flags, and their key brings its token", async () => {
  await using porch = await porchWithData();
  using bucket = startBucket();
  const env = Object.fromEntries(
    Object.entries(bucket.env).map(([name, value]) => [name.replace("PORCH_S3", "AWS"), value]),
  );
  await porch.json(["backup", ADDRESS], { env });
  const { stderr } = await porch.run(["backup", ADDRESS], { env: { ...env, AWS_SESSION_TOKEN: "expired" } });
  expect(stderr).toContain("InvalidToken");
});

test("a switch puts the bucket in the host name, for scheduled backups too", async () => {
  await using porch = await porchWithData();
  using bucket = startBucket();
  const env = { ...bucket.env, PORCH_S3_ENDPOINT: bucket.env.PORCH_S3_ENDPOINT.replace("127.0.0.1", "localhost") };
  bucket.intercept = (_, url) => url.hostname !== "bucket.localhost" && bucket.error("SecondLevelDomainForbidden", 403);
  expect((await porch.run(["backup", ADDRESS], { env })).stderr).toContain("Add --s3-virtual-hosted");

  const flags = ["--backup-every", "1s", "--backup-to", "s3://bucket/chat", "--s3-virtual-hosted"];
  const server = await porch.serve(flags, { env });
  await eventually(() => expect(server.output).toContain("backup_made"));
  expect([...bucket.objects.keys()][0]).toStartWith("chat/porch-");
  expect(server.output).not.toContain("_failed");
});
