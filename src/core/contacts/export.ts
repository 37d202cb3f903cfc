import { Readable } from "node:stream";
import { and, eq, gt } from "drizzle-orm";
import { contacts } from "../../store/schema/contacts";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import type { Core } from "../core";
import type { Cell, Separator } from "../csv";
import { BYTE_ORDER_MARK, writeCsv } from "../csv";
import type { ContactRow } from "./rows";

const PAGE = 500;
const MAX_ATTRIBUTE_COLUMNS = 500;

/** Every contact as CSV, oldest first, made while it is read. */
export function exportContacts(core: Core, admin: Staff, separator: Separator): ReadableStream<Uint8Array> {
  requireAdmin(admin);
  async function* parts(): AsyncGenerator<string> {
    const names = new Set<string>();
    for await (const page of pagesOf(core, admin)) {
      for (const { attributes } of page)
        for (const name in attributes) if (names.size < MAX_ATTRIBUTE_COLUMNS) names.add(name);
    }
    const headings = [
      "Name",
      "Email",
      "Phone",
      "Notes",
      ...names,
      "Porch id",
      "Porch external id",
      "Porch blocked",
      "Porch created",
    ];
    yield BYTE_ORDER_MARK + writeCsv([headings], separator);
    for await (const page of pagesOf(core, admin))
      yield writeCsv(
        page.map((contact) => cellsOf(contact, [...names])),
        separator,
      );
  }
  return Readable.toWeb(Readable.from(parts(), { objectMode: false })) as unknown as ReadableStream<Uint8Array>;
}

function cellsOf(contact: ContactRow, attributeNames: string[]): Cell[] {
  const { name, email, phone, notes, attributes, id, externalId, blocked, createdAt } = contact;
  const values = attributeNames.map((each) => (Object.hasOwn(attributes, each) ? String(attributes[each]) : null));
  return [
    name,
    email,
    phone,
    notes,
    ...values,
    id,
    externalId,
    blocked ? "yes" : null,
    { date: createdAt.slice(0, 10) },
  ];
}

async function* pagesOf(core: Core, { organizationId }: Staff): AsyncGenerator<ContactRow[]> {
  for (let after = 0; ; await new Promise(setImmediate)) {
    const later = and(eq(contacts.organizationId, organizationId), gt(contacts.key, after));
    const page = core.db.select().from(contacts).where(later).orderBy(contacts.key).limit(PAGE).all();
    if (page.length === 0) return;
    after = page.at(-1)?.key ?? after;
    yield page;
  }
}
