import type { SQL } from "drizzle-orm";
import { and, desc, eq, sql } from "drizzle-orm";
import type { SetAsideMail } from "../../protocol/mail";
import { setAsideMails } from "../../store/schema/mail";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { findMailbox } from "./find";

/** The mail server or the sender still has the whole of it. */
const KEPT_BYTES = 256 * 1024;
const KEPT_MAILS = 200;

export interface Unreadable {
  /** A file with the mail's first bytes, or all of them. */
  path: string;
  size: number;
  cause: string;
}

/** `alongside` runs in the same write. */
export async function setAside(
  core: Core,
  mailboxId: string,
  { path, size, cause }: Unreadable,
  alongside?: (tx: Transaction) => void,
): Promise<void> {
  const start = Buffer.from(await Bun.file(path).slice(0, KEPT_BYTES).arrayBuffer());
  const sender = /^from:.{0,400}?([\w.+-]{1,64}@[\w.-]{1,200})/im.exec(start.toString("latin1"))?.[1]?.toLowerCase();
  const row = { id: crypto.randomUUID(), mailboxId, hash: Bun.SHA256.hash(start, "hex"), sender, cause, size, start };
  await core.writer.commit((tx) => {
    core.disk.claim("file", start.length);
    tx.db
      .insert(setAsideMails)
      .values({ ...row, createdAt: timestamp(core.clock) })
      .onConflictDoNothing()
      .run();
    for (const { id } of listOf(core, mailboxId).slice(KEPT_MAILS))
      tx.db.delete(setAsideMails).where(eq(setAsideMails.id, id)).run();
    alongside?.(tx);
  });
  core.log.warn("mail_set_aside", { mailboxId, cause });
}

export function listSetAside(core: Core, admin: Staff, mailboxId: string): SetAsideMail[] {
  requireAdmin(admin);
  return listOf(core, findMailbox(core, admin, mailboxId).id);
}

export function readSetAside(core: Core, admin: Staff, mailboxId: string, id: string): Buffer {
  const row = core.db
    .select()
    .from(setAsideMails)
    .where(isOne(core, admin, mailboxId, id))
    .get();
  if (!row) throw new Refusal("not_found", `Mail ${id} was not found.`);
  return row.start;
}

export async function dismissSetAside(core: Core, admin: Staff, mailboxId: string, id: string): Promise<void> {
  await core.writer.commit((tx) =>
    tx.db
      .delete(setAsideMails)
      .where(isOne(core, admin, mailboxId, id))
      .run(),
  );
}

function isOne(core: Core, admin: Staff, mailboxId: string, id: string): SQL | undefined {
  requireAdmin(admin);
  return and(eq(setAsideMails.id, id), eq(setAsideMails.mailboxId, findMailbox(core, admin, mailboxId).id));
}

function listOf(core: Core, mailboxId: string): SetAsideMail[] {
  const { id, sender, cause, size, createdAt } = setAsideMails;
  return core.db
    .select({ id, sender, cause, size, createdAt })
    .from(setAsideMails)
    .where(eq(setAsideMails.mailboxId, mailboxId))
    .orderBy(desc(sql`rowid`))
    .all();
}
