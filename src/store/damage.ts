import { type Database, SQLiteError } from "bun:sqlite";

/** The first thing that SQLite finds wrong in the file. It reads all of it. */
export function findDamage(client: Database, check: "quick_check" | "integrity_check"): string | undefined {
  try {
    const verdict = String(client.query(`PRAGMA ${check}(1)`).values()[0]?.[0]);
    return verdict === "ok" ? undefined : verdict.replace(/^\*\*\*.*\n/, "").split("\n")[0];
  } catch (error) {
    if (isDamage(error)) return error.message;
    throw error;
  }
}

export function isDamage(error: unknown): error is SQLiteError {
  return error instanceof SQLiteError && /^SQLITE_(CORRUPT|NOTADB)/.test(error.code ?? "");
}

/** The disk or the folder's permissions are at fault, not the data. */
export function isUnwritable(error: unknown): error is Error {
  const code = (error as { code?: string } | null)?.code ?? "";
  return /^(SQLITE_(FULL|IOERR|READONLY|CANTOPEN|PERM)|E(ACCES|PERM|ROFS|NOSPC|DQUOT|FBIG|EXIST|NOTDIR)$)/.test(code);
}
