import { and, eq, inArray } from "drizzle-orm";
import { contacts, unindexed } from "../../store/schema/contacts";
import { conversations } from "../../store/schema/conversations";
import { indexTexts, subjectTexts } from "../../store/substrings";
import type { Core } from "../core";
import { indexContact } from "./rows";

const BATCH = 2000;

/** Makes findable the contacts and subjects from before the upgrade that brought their indexes. A restart goes on with it. */
export async function indexLeftovers(core: Core): Promise<void> {
  while (core.db.select().from(unindexed).limit(1).get()) {
    await core.writer.commit((tx) => {
      const batch = core.db.select().from(unindexed).orderBy(unindexed.kind, unindexed.key).limit(BATCH).all();
      for (const [kind, rows] of Map.groupBy(batch, (row) => row.kind)) {
        const keys = rows.map(({ key }) => key);
        if (kind === "contact") {
          for (const contact of core.db.select().from(contacts).where(inArray(contacts.key, keys)).all())
            indexContact(tx, contact);
        } else {
          const found = core.db.select().from(conversations).where(inArray(conversations.key, keys)).all();
          for (const { key, subject } of found) indexTexts(tx.db, subjectTexts, key, [subject]);
        }
        tx.db
          .delete(unindexed)
          .where(and(eq(unindexed.kind, kind), inArray(unindexed.key, keys)))
          .run();
      }
    });
  }
}
