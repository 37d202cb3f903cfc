import type { Changes, SQLQueryBindings } from "bun:sqlite";
import { type Column, is, Param, Placeholder, type Query, type SQL, sql } from "drizzle-orm";
import { type Db, prepared, type WritableDb } from "./database";

type Values = Record<string, unknown>;

export interface DirectStatement<Row> {
  run(values: Values): Changes;
  /** As SQLite gives it: select with `named`, and decode any boolean or JSON yourself. */
  get(values: Values): Row | undefined;
  iterate(values: Values): Iterable<Row>;
}

/**
 * As `prepared`, for the statements that every message runs. Drizzle still writes the SQL, but what to bind where is
 * worked out once instead of on each call, which was a tenth of the cost of a send.
 */
export function direct<Row = never, Handle extends Db = Db>(
  build: (db: Handle) => { toSQL(): Query },
): (db: Handle) => DirectStatement<Row> {
  return prepared((db: Handle) => ({
    prepare(): DirectStatement<Row> {
      const query = build(db).toSQL();
      const statement = (db as Db as WritableDb).$client.prepare<Row, SQLQueryBindings[]>(query.sql);
      const binders = query.params.map(binderFor);
      const bind = (values: Values): SQLQueryBindings[] => binders.map((binder) => binder(values) as SQLQueryBindings);
      return {
        run: (values) => statement.run(...bind(values)),
        get: (values) => statement.get(...bind(values)) ?? undefined,
        iterate: (values) => statement.iterate(...bind(values)),
      };
    },
  }));
}

/** Selects each column under its key. */
export function named(columns: Record<string, Column | SQL>): Record<string, SQL.Aliased> {
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, sql`${column}`.as(name)]));
}

function binderFor(param: unknown): (values: Values) => unknown {
  if (is(param, Placeholder)) return (values) => requireValue(param, values);
  if (!is(param, Param)) return () => param;
  const { encoder, value } = param;
  if (!is(value, Placeholder)) return () => encoder.mapToDriverValue(value);
  return (values) => {
    const given = requireValue(value, values);
    return given === null ? null : encoder.mapToDriverValue(given);
  };
}

/** SQLite would take a missing value for null. */
function requireValue({ name }: Placeholder, values: Values): unknown {
  const value = values[name];
  if (value === undefined) throw new Error(`No value was given for the placeholder "${name}".`);
  return value;
}
