import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { migrations } from "../../migrations";
import { migrate, schemaVersion } from "../../src/store/migrate";
import { upgrade } from "../../src/store/upgrade";
import { installPorch } from "../support/executable";
import { tempFolder } from "../support/folder";

const [organization, application, conversation, visitor] = Array.from({ length: 4 }, () => crypto.randomUUID());
const at = new Date().toISOString();

/** A data folder as the first schema had it, with one message. */
function writeEarlierData(dataDir) {
  mkdirSync(dataDir, { recursive: true });
  const client = new Database(join(dataDir, "porch.db"));
  client.run("pragma journal_mode = wal");
  migrate(client, migrations.slice(0, 1));
  client.run(`
    insert into organizations (id, name, created_at) values ('${organization}', 'Shop', '${at}');
    insert into applications (id, organization_id, name, origins, sdk_compat, identity_secret, created_at)
      values ('${application}', '${organization}', 'Shop', '[]', 0, 'secret', '${at}');
    insert into visitors (application_id, id, created_at) values ('${application}', '${visitor}', '${at}');
    insert into changes (seq, type, conversation_id, created_at) values (1, 'conversation:new', '${conversation}', '${at}');
    insert into conversations (id, organization_id, status, application_id, visitor_id, activity_seq, created_at, updated_at)
      values ('${conversation}', '${organization}', 'pending', '${application}', '${visitor}', 1, '${at}', '${at}');
    insert into messages (seq, conversation_key, id, conversation_id, sender_id, sender_name, sender_role, private, document_count, created_at, content_format, content)
      values (1, 1, '${crypto.randomUUID()}', '${conversation}', '${visitor}', 'Visitor', 'visitor', 0, 0, '${at}', 'plain', 'From before')`);
  return client;
}

function dump(file) {
  using client = new Database(file);
  const schema = client.query("select type, name, sql from sqlite_schema order by name").all();
  const rows = schema
    .filter(({ type }) => type === "table")
    .map(({ name }) => client.query(`select * from ${name}`).all());
  return { version: schemaVersion(client), schema, rows };
}

test("an upgrade copies the database first, keeps the data, and can be undone from that copy", async () => {
  await using porch = await installPorch();
  writeEarlierData(porch.dataDir).close();
  const file = join(porch.dataDir, "porch.db");
  const before = dump(file);

  const server = await porch.serve();

  const operator = (await porch.createStaff()).in(conversation);
  await operator.send("From after");
  expect((await operator.history()).map(({ content }) => content)).toEqual(["From before", "From after"]);
  await server.stop();
  expect(dump(file).version).toBe(migrations.length);
  await porch.json(["restore", join(porch.dataDir, "backups/before-upgrade.db"), "--force"]);
  expect(dump(file)).toEqual(before);
});

test("when a migration fails, the data is as before, the earlier version opens it, and the message says so", async () => {
  await using porch = await installPorch();
  {
    using client = writeEarlierData(porch.dataDir);
    // In the way of the last table that the upgrade makes, so that it fails with much already done.
    const [, table] = [
      ...migrations
        .slice(1)
        .join("")
        .matchAll(/CREATE TABLE `(\w+)`/g),
    ].at(-1);
    client.run(`create table ${table} (obstacle)`);
  }
  const file = join(porch.dataDir, "porch.db");
  const before = dump(file);

  const { exitCode, stderr } = await porch.run(["serve", "--port", "0"]);

  expect(exitCode).toBe(1);
  expect(stderr).toMatch(
    /upgrade .* failed .*already exists.*data is as it was.*previous Porch executable still opens it/,
  );
  using client = new Database(file);
  upgrade(client, porch.dataDir, migrations.slice(0, 1));
  expect(dump(file)).toEqual(before);
});

test("nothing is migrated if the copy cannot be made", () => {
  using folder = tempFolder();
  using client = writeEarlierData(folder.path);
  writeFileSync(join(folder.path, "backups"), "");

  expect(() => upgrade(client, folder.path, migrations)).toThrow(/could not be copied before upgrading/);
  expect(schemaVersion(client)).toBe(1);
});

test("a migration that rebuilds a table keeps its children, and one that orphans them is rolled back", () => {
  using client = new Database(":memory:");
  const first = `create table parents (id primary key); create table children (parent references parents on delete cascade);
    insert into parents values (1); insert into children values (1)`;
  const rebuild = (copy) =>
    `create table next (id primary key); ${copy}; drop table parents; alter table next rename to parents`;
  migrate(client, [first]);

  expect(() => migrate(client, [first, rebuild("insert into next values (2)")])).toThrow(/foreign key/);
  migrate(client, [first, rebuild("insert into next select * from parents")]);

  expect(client.query("select * from children join parents on parent = id").values()).toEqual([[1, 1]]);
});

test("a migration that loses a trigger is refused, unless it drops it by name", () => {
  using client = new Database(":memory:");
  const next = "--> statement-breakpoint";
  const first = `create table a (n); ${next} create trigger keeps_count after insert on a begin select 1; end`;
  const rebuild = `create table b (n); ${next} drop table a; ${next} alter table b rename to a`;
  migrate(client, [first]);

  expect(() => migrate(client, [first, rebuild])).toThrow("lost the triggers keeps_count");
  migrate(client, [first, `drop trigger keeps_count; ${next} ${rebuild}`]);
});
