import type { Database } from "bun:sqlite";

/** How many migrations the database has had. */
export function schemaVersion(client: Database): number {
  return client.query<{ user_version: number }, []>("PRAGMA user_version").get()?.user_version ?? 0;
}

/** Applies the missing migrations, all or none. */
export function migrate(client: Database, migrations: readonly string[]): void {
  // Rebuilding a table drops it, which would cascade to its children. This has no effect inside a transaction.
  client.run("PRAGMA foreign_keys = OFF");
  try {
    client
      .transaction(() => {
        for (const migration of migrations.slice(schemaVersion(client))) apply(client, migration);
        if (client.query("PRAGMA foreign_key_check").get()) throw new Error("a migration broke a foreign key");
        client.run(`PRAGMA user_version = ${migrations.length}`);
      })
      .immediate();
  } finally {
    client.run("PRAGMA foreign_keys = ON");
  }
}

/** SQLite drops a table's triggers with it and says nothing, and drizzle-kit rebuilds tables without knowing of them. */
function apply(client: Database, migration: string): void {
  const before = triggerNames(client);
  for (const statement of migration.split("--> statement-breakpoint")) client.run(statement.trim());
  const kept = triggerNames(client);
  const dropped = [...migration.matchAll(/DROP TRIGGER `?(\w+)/gi)].map(([, name]) => name);
  const lost = before.filter((name) => !kept.includes(name) && !dropped.includes(name));
  if (lost.length > 0)
    throw new Error(`a migration lost the triggers ${lost.join(", ")}: create them again, or drop them by name`);
}

function triggerNames(client: Database): string[] {
  const triggers = client.query<{ name: string }, []>("SELECT name FROM sqlite_schema WHERE type = 'trigger'").all();
  return triggers.map(({ name }) => name);
}
