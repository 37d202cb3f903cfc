import { and, eq, isNotNull, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { applications, users } from "../../store/schema/accounts";
import { pictures } from "../../store/schema/pictures";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { findApplication } from "../applications/find";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { findUser } from "../users/users";

export const MAX_PORTRAIT_BYTES = 256 * 1024;

/** The formats in which no script can run, by their first bytes. */
const SIGNATURES = {
  "image/png": /^89504e47/,
  "image/jpeg": /^ffd8ff/,
  "image/gif": /^47494638/,
  "image/webp": /^52494646.{8}57454250/,
};

const photosOf = prepared((db) =>
  db
    .select({ id: users.id, photoId: sql<string>`${users.photoId}` })
    .from(users)
    .where(and(eq(users.organizationId, sql.placeholder("organizationId")), isNotNull(users.photoId))),
);

/** Anyone who knows its id may have it. */
export function findPicture(core: Core, id: string): typeof pictures.$inferSelect {
  const picture = core.db.select().from(pictures).where(eq(pictures.id, id)).get();
  if (!picture) throw new Refusal("not_found", `Picture ${id} was not found.`);
  return picture;
}

export function insertPicture(core: Core, tx: Transaction, bytes: Uint8Array, isForArticles = false): string {
  const [type] = Object.entries(SIGNATURES).find(([, start]) => start.test(bytes.subarray(0, 12).toHex())) ?? [];
  if (!type) throw new Refusal("bad_request", "A picture must be a PNG, JPEG, GIF or WebP image.");
  core.disk.claim("file", bytes.length);
  const id = crypto.randomUUID();
  tx.db
    .insert(pictures)
    .values({ id, type, isForArticles, createdAt: timestamp(core.clock), bytes: Buffer.from(bytes) })
    .run();
  return id;
}

/** Null removes it. Answers with the new picture's id. */
export function setLogo(
  core: Core,
  admin: Staff,
  applicationId: string,
  bytes: Uint8Array | null,
): Promise<string | null> {
  requireAdmin(admin);
  const isIt = eq(applications.id, findApplication(core, admin, applicationId).id);
  return core.writer.commit((tx) => {
    const logoId = replace(core, tx, core.db.select().from(applications).where(isIt).get()?.logoId, bytes);
    tx.db.update(applications).set({ logoId }).where(isIt).run();
    core.directory.refreshAfter(tx);
    return logoId;
  });
}

/** As `setLogo`, for a staff member. */
export function setPhoto(core: Core, tx: Transaction, userId: string, bytes: Uint8Array | null): string | null {
  const photoId = replace(core, tx, findUser(core, userId)?.photoId, bytes);
  tx.db.update(users).set({ photoId }).where(eq(users.id, userId)).run();
  return photoId;
}

export function changeMyPhoto(core: Core, staff: Staff, bytes: Uint8Array | null): Promise<string | null> {
  return core.writer.commit((tx) => setPhoto(core, tx, staff.id, bytes));
}

export function photoIdsOf(core: Core, organizationId: string): Record<string, string> {
  return Object.fromEntries(
    photosOf(core.db)
      .all({ organizationId })
      .map(({ id, photoId }) => [id, photoId]),
  );
}

function replace(
  core: Core,
  tx: Transaction,
  oldId: string | null | undefined,
  bytes: Uint8Array | null,
): string | null {
  if (oldId) tx.db.delete(pictures).where(eq(pictures.id, oldId)).run();
  return bytes && insertPicture(core, tx, bytes);
}
