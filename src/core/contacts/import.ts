import type { ContactEdit, ImportResult } from "../../protocol/contacts";
import { MAX_ATTRIBUTES } from "../../protocol/contacts";
import { MAX_PAGE_SIZE } from "../../protocol/limits";
import type { Transaction } from "../../store/writer";
import { BackgroundWorker } from "../../workers/background-worker";
import type { Staff } from "../actor";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { currentContactId } from "../visitors/contact-keys";
import type { CsvApi } from "./csv.worker";
import { applyEdit } from "./edit";
import { contactsWithEmail, listContacts } from "./list";
import type { CsvContact, ReadCsv } from "./read-csv";
import type { ContactRow } from "./rows";
import { insertContact, loadContact } from "./rows";

export const MAX_CSV_BYTES = 20 * 1024 * 1024;
const IMPORTS: RateLimit = { of: "imports", burst: 30, perMinute: 10 };
/** Rows to a write. Chat's own writes go between them. */
const BATCH = 100;

class UnreadableFile extends Error {}

/** Importing the same file again creates nobody twice, so one that was cut short can simply be repeated. */
export async function importContacts(
  core: Core,
  staff: Staff,
  bytes: Uint8Array,
  dryRun: boolean,
): Promise<ImportResult> {
  core.limiter.spend(IMPORTS, staff.id);
  const { rows, skipped, ...shown } = await readOnThread(bytes);
  const result = { created: 0, updated: 0, skipped, ...shown };
  const seen = new Set<string>();

  const take = ({ line, id, edit }: CsvContact, tx?: Transaction): void => {
    const matches = matchesOf(core, staff, { line, id, edit });
    const [match] = matches;
    if (matches.length > 1) {
      skipped.push({ line, reason: "Several contacts have these details. Merge them first." });
    } else if (Object.keys({ ...match?.attributes, ...edit.attributes }).length > MAX_ATTRIBUTES) {
      skipped.push({ line, reason: `A contact can have at most ${MAX_ATTRIBUTES} attributes.` });
    } else if (!match && !edit.name && !edit.email && !edit.phone) {
      skipped.push({ line, reason: "It has no name, email or phone." });
    } else {
      const who = edit.email ?? `${edit.name}\n${edit.phone}`;
      result[match || (!tx && seen.has(who)) ? "updated" : "created"]++;
      if (!tx) seen.add(who);
      else
        applyEdit(
          core,
          tx,
          staff,
          match ?? insertContact(core, tx, staff.organizationId),
          changesOnly(id ? edit : addingNotes(edit, match), match),
        );
    }
  };

  for (let start = 0; start < rows.length; start += BATCH) {
    const batch = rows.slice(start, start + BATCH);
    if (dryRun) {
      for (const row of batch) take(row);
      await new Promise(setImmediate);
    } else {
      await core.writer.commit((tx) => {
        core.disk.claim("staff", JSON.stringify(batch).length);
        for (const row of batch) take(row, tx);
      });
    }
  }
  skipped.sort((one, other) => one.line - other.line);
  return result;
}

async function readOnThread(bytes: Uint8Array): Promise<ReadCsv> {
  const worker = new BackgroundWorker<CsvApi>("core/contacts/csv.worker.ts", UnreadableFile, "low");
  try {
    return await worker.call("readContactsCsv", bytes);
  } catch (error) {
    throw error instanceof UnreadableFile ? new Refusal("bad_request", error.message) : error;
  } finally {
    worker.stop();
  }
}

/** By Porch's own id, else by an address that is more than a browser's claim, else by name and phone together. */
function matchesOf(
  core: Core,
  staff: Staff,
  { id, edit: { name = null, email, phone = null } }: CsvContact,
): ContactRow[] {
  const own = id && loadContact(core, currentContactId(core, staff.organizationId, id));
  if (own && own.organizationId === staff.organizationId) return [own];
  if (email) return contactsWithEmail(core, staff.organizationId, email, true);
  const q = [name, phone].filter(Boolean).join(" ");
  const alike = q ? listContacts(core, staff, { q, limit: MAX_PAGE_SIZE }).contacts : [];
  return alike
    .filter(
      (each) => each.name === name && each.phone === phone && (each.sources.name ?? each.sources.phone) === "staff",
    )
    .flatMap((each) => loadContact(core, each.id) ?? []);
}

/** Only a file that was exported from Porch has seen the notes that staff typed, and so may replace them. */
function addingNotes(edit: ContactEdit, contact: ContactRow | undefined): ContactEdit {
  if (!edit.notes || !contact?.notes) return edit;
  return { ...edit, notes: contact.notes.includes(edit.notes) ? contact.notes : `${contact.notes}\n\n${edit.notes}` };
}

/** So that bringing an export back turns no claim into something that staff typed, and no number into text. */
function changesOnly(edit: ContactEdit, contact: ContactRow | undefined): ContactEdit {
  if (!contact) return edit;
  const changed = <Given extends object>(given: Given, stored: object): Given =>
    Object.fromEntries(Object.entries(given).filter(([key, value]) => value !== String(stored[key as never]))) as Given;
  return { ...changed(edit, contact), attributes: changed(edit.attributes ?? {}, contact.attributes) };
}
