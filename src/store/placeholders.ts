import { type Placeholder, type SQL, type SQLWrapper, sql } from "drizzle-orm";

/** A placeholder for each column, under the column's own name. */
export function placeholders<Name extends string>(...names: Name[]): Record<Name, Placeholder> {
  return Object.fromEntries(names.map((name): [string, Placeholder] => [name, sql.placeholder(name)])) as Record<
    Name,
    Placeholder
  >;
}

/** A placeholder where Drizzle wants an expression. */
export function param(name: string): SQL {
  return sql`${sql.placeholder(name)}`;
}

/** `column IN (…)` for a prepared statement. Pass the list as a JSON array. */
export function inList(column: SQLWrapper, name: string): SQL {
  return sql`${column} in (select value from json_each(${sql.placeholder(name)}))`;
}

/** For `.limit()`. SQLite plans a statement afresh on every run if its LIMIT is a bare parameter. */
export function limitParam(name: string): Placeholder {
  return sql`${sql.placeholder(name)} + 0` as unknown as Placeholder;
}
