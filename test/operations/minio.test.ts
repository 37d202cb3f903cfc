import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually";
import { porchFromSource } from "../support/executable";
import { tempFolder } from "../support/folder";
import { condaPackage } from "../support/programs";

const minio = join(await condaPackage("minio-server"), "bin/minio");

test("MinIO takes a backup in parts, has old ones pruned, and gives it back", async () => {
  using folder = tempFolder();
  mkdirSync(join(folder.path, "data/bucket"), { recursive: true });
  const probe = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data() {} } });
  const address = `127.0.0.1:${probe.port}`;
  probe.stop(true);
  const [endpoint, accessKeyId, secretAccessKey] = [`http://${address}`, "porch", "a-local-secret"];
  const login = { MINIO_ROOT_USER: accessKeyId, MINIO_ROOT_PASSWORD: secretAccessKey };
  await using _ = Bun.spawn([minio, "server", "--quiet", "--address", address, join(folder.path, "data")], {
    env: { ...login, HOME: folder.path, MINIO_BROWSER: "off", MINIO_UPDATE: "off" },
  });
  const client = new Bun.S3Client({ endpoint, accessKeyId, secretAccessKey, bucket: "bucket" });
  const prefix = "R&D (ü) 1+1";
  const old = client.file(`${prefix}/porch-20200101T000000Z.tar.gz`);
  await eventually(() => old.write("old"));

  await using porch = porchFromSource();
  await porch.createApp();
  using db = new Database(join(porch.dataDir, "porch.db"));
  db.run("create table ballast as select randomblob(9000000)");
  const env = {
    PORCH_S3_ENDPOINT: endpoint,
    PORCH_S3_ACCESS_KEY_ID: accessKeyId,
    PORCH_S3_SECRET_ACCESS_KEY: secretAccessKey,
  };
  const { location } = await porch.json(["backup", `s3://bucket/${prefix}/`], { env });
  const flags = ["--backup-every", "1s", "--backup-keep", "1", "--backup-to", `s3://bucket/${prefix}`];
  const server = await porch.serve(flags, { env });
  await eventually(() => expect(server.output).toContain("backup_made"));
  await server.stop();

  expect(await old.exists()).toBe(false);
  await porch.json(["restore", location, "--data", "copy"], { env });
});
