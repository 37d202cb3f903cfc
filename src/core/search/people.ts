import { and, desc, eq, inArray } from "drizzle-orm";
import type { MessageHits, SearchPage, SearchQuery } from "../../protocol/search";
import { conversations } from "../../store/schema/conversations";
import { holdsParts, subjectTexts } from "../../store/substrings";
import type { Staff } from "../actor";
import { listContacts } from "../contacts/list";
import { summaryOf } from "../contacts/rows";
import { presentForStaff } from "../conversations/present";
import type { Core } from "../core";

const SHOWN = 10;

/** The contacts who match, and the conversations whose contact or subject does. */
export function findPeople(core: Core, staff: Staff, { q, cursor }: SearchQuery): Omit<SearchPage, keyof MessageHits> {
  if (cursor !== undefined) return { contacts: [], conversations: [] };
  const { contacts } = listContacts(core, staff, { q, limit: 2 * SHOWN });
  const theirs = core.db
    .select({ id: conversations.id })
    .from(conversations)
    .where(
      inArray(
        conversations.contactId,
        contacts.map(({ id }) => id),
      ),
    )
    .orderBy(desc(conversations.activitySeq))
    .limit(2 * SHOWN);
  const bySubject = core.db
    .select({ id: conversations.id })
    .from(subjectTexts)
    .crossJoin(conversations)
    .where(
      and(
        holdsParts(subjectTexts, q),
        eq(conversations.key, subjectTexts.rowid),
        eq(conversations.organizationId, staff.organizationId),
      ),
    )
    .orderBy(desc(subjectTexts.rowid))
    .limit(2 * SHOWN);
  const ids = [...theirs.all(), ...bySubject.all()].map(({ id }) => id);
  return {
    contacts: contacts.slice(0, SHOWN).map(summaryOf),
    conversations: presentForStaff(core, staff, ids).slice(0, 2 * SHOWN),
  };
}
