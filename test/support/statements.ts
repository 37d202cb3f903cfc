import { Database } from "bun:sqlite";

/** All the SQL that this thread has given to SQLite during the run. */
export const statements = new Set<string>();

for (const method of ["prepare", "query", "run"]) {
  const original = Database.prototype[method];
  Database.prototype[method] = function (sql, ...rest) {
    statements.add(sql);
    return original.call(this, sql, ...rest);
  };
}
