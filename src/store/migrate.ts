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
        for (const migration of migrations.slice(schemaVersion(client))) {
          for (const statement of migration.split("--> statement-breakpoint")) client.run(statement.trim());
        }
        if (client.query("PRAGMA foreign_key_check").get()) throw new Error("a migration broke a foreign key");
        client.run(`PRAGMA user_version = ${migrations.length}`);
      })
      .immediate();
  } finally {
    client.run("PRAGMA foreign_keys = ON");
  }
}
