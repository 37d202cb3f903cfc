import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { join } from "node:path";
import { migrations } from "../../migrations";
import { latestSeq } from "../../src/core/chats/record-change";
import { compileReport } from "../../src/core/reports/compile";
import { Period } from "../../src/core/reports/period";
import { tablePart } from "../../src/core/reports/tables";
import { answer } from "../../src/core/search/answer";
import { openIndex } from "../../src/core/search/index-file";
import { exportQuery } from "../../src/protocol/reports";
import { OLDEST_SQLITE, openDatabase, requireSqlite } from "../../src/store/database";
import { migrate } from "../../src/store/migrate";
import { afterRun } from "../support/end-of-run";
import { tempFolder } from "../support/folder";
import { startPorch } from "../support/porch";
import { condaPackage } from "../support/programs";
import { statements } from "../support/statements";

const sqlite = join(await condaPackage(`sqlite=${OLDEST_SQLITE}`), "bin/sqlite3");

function runOnOldest(file, script) {
  return Bun.spawnSync([sqlite, "-cmd", "pragma trusted_schema = on", file], {
    stdin: Buffer.from(script),
  }).stderr.toString();
}

/** What the oldest SQLite says against those statements that Bun's own compiles on Porch's schemas. */
function complaintsAbout(all) {
  using folder = tempFolder();
  const [databaseFile, indexFile] = [join(folder.path, "porch.db"), join(folder.path, "search.db")];
  {
    using database = openDatabase(databaseFile).$client;
    migrate(database, migrations);
    openIndex(indexFile, databaseFile).close();
  }
  const attach = `attach '${databaseFile}' as porch;`;
  using current = new Database(indexFile);
  current.run(attach);
  const compiles = (sql) => {
    try {
      current.prepare(`explain ${sql}`).finalize();
      return true;
    } catch {
      return false;
    }
  };
  const checked = [...all].filter((sql) => /^\s*(select|insert|update|delete|with|replace)\b[^;]*$/i.test(sql));
  const script = checked.filter(compiles).map((sql) => `explain ${sql}\n;`);
  return runOnOldest(indexFile, [attach, ...script].join("\n"));
}

// By then this has the statements of every test file in the run, which in a full run is all of Porch's.
afterRun.push(() => expect(complaintsAbout(statements)).toBe(""));

test("the check notices what came after the oldest SQLite", () => {
  expect(complaintsAbout(["select concat(id, 1) from messages"])).toContain("no such function: concat");
  expect(complaintsAbout(["select json_group_array(id order by seq) from messages"])).toContain("syntax error");
});

test("the migrations run on the oldest SQLite", () => {
  expect(runOnOldest(":memory:", migrations.join("\n;\n"))).toBe("");
});

test("the statements of history, search and reports compile on the oldest SQLite", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const message = await visitor.send("Order 1042");
  await visitor.history();
  await operator.history();
  const { db } = porch.core;
  const [[organizationId]] = db.$client.query("select id from organizations").values();

  // Search and reports run on threads of their own, whose statements are not recorded.
  using index = openIndex(join(porch.dataDir, "own-search.db"), join(porch.dataDir, "porch.db"));
  const search = (q) =>
    answer(index, latestSeq(porch.core), { id: operator.id, organizationId }, { q, limit: 10 }).results;
  expect(search("order")).toHaveLength(1);
  await visitor.edit(message, "Order 1043");
  expect(search("1043")).toHaveLength(1);
  const day = message.createdAt.slice(0, 10);
  const period = new Period(day, day, "UTC");
  for (const scope of [{ organizationId }, { organizationId, operatorId: operator.id }]) {
    compileReport(db, scope, period);
    for (const table of exportQuery.shape.table.unwrap().options) tablePart(db, scope, period, table);
  }

  expect(statements.size).toBeGreaterThan(40);
  expect(complaintsAbout(statements)).toBe("");
});

test("an older SQLite is refused by name, and a commit waits for the drive itself", async () => {
  for (const version of ["3.9.2", "3.39.5", "3.43.1"]) expect(() => requireSqlite(version)).toThrow(`has ${version}`);
  for (const version of ["3.43.2", "3.43.10", "3.100.0"]) requireSqlite(version);

  await using porch = await startPorch();
  expect(porch.core.db.$client.query("pragma fullfsync").get()).toEqual({ fullfsync: 1 });
});
