import { and, eq, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { contactKeys } from "../../store/schema/contacts";
import type { Core } from "../core";

export type ContactKey = Omit<typeof contactKeys.$inferSelect, "contactId">;

const byKey = prepared((db) =>
  db
    .select({ contactId: contactKeys.contactId })
    .from(contactKeys)
    .where(
      and(
        eq(contactKeys.kind, sql.placeholder("kind")),
        eq(contactKeys.scopeId, sql.placeholder("scopeId")),
        eq(contactKeys.value, sql.placeholder("value")),
      ),
    ),
);

export function contactIdWithKey(core: Core, key: ContactKey): string | undefined {
  return byKey(core.db).get(key)?.contactId;
}

/** The id itself, unless that contact has been merged into another. */
export function currentContactId(core: Core, organizationId: string, id: string): string {
  return contactIdWithKey(core, { kind: "merged", scopeId: organizationId, value: id }) ?? id;
}
