import * as z from "zod";
import { blockAddresses } from "../core/contacts/block";
import { createContact, editContact } from "../core/contacts/edit";
import { exportContacts } from "../core/contacts/export";
import { importContacts, MAX_CSV_BYTES } from "../core/contacts/import";
import { listContacts, readContactPage } from "../core/contacts/list";
import { mergeContacts } from "../core/contacts/merge";
import { readBytes } from "../http/body";
import { attachment, CSV } from "../http/file-transfer";
import { contact, contactEdit, contactPage, contactsQuery, importResult } from "../protocol/contacts";
import { id } from "../protocol/fields";
import { exportQuery } from "../protocol/reports";
import { rest } from "./plugin";

const one = z.object({ contact });

export const contactRoutes = rest("Contacts")
  .get("/contacts", ({ core, actor, query }) => listContacts(core, actor, query), {
    staffOnly: true,
    query: contactsQuery,
    response: z.object({ contacts: z.array(contact), cursor: z.string().nullable() }),
    detail: { summary: "List or search contacts, newest first" },
  })
  .post(
    "/contacts",
    async ({ core, actor, body, status }) => status(201, { contact: await createContact(core, actor, body) }),
    {
      staffOnly: true,
      body: contactEdit,
      response: { 201: one },
      detail: { summary: "Add a contact" },
    },
  )
  .post(
    "/contacts/import",
    async ({ core, site, actor, request, query }) => {
      site.allowSeconds(request, 0);
      return importContacts(core, actor, await readBytes(request, MAX_CSV_BYTES), query.dryRun ?? false);
    },
    {
      staffOnly: true,
      consumes: "text/csv",
      query: z.object({ dryRun: z.stringbool().optional().describe("Says what would happen, and stores nothing.") }),
      response: importResult,
      failures: ["payload_too_large"],
      detail: { summary: "Add and update contacts from a CSV file" },
    },
  )
  .get(
    "/contacts/export",
    ({ core, actor, query }) => attachment(exportContacts(core, actor, query.separator), CSV, "porch-contacts.csv"),
    {
      staffOnly: true,
      query: exportQuery.pick({ separator: true }),
      produces: "text/csv",
      detail: { summary: "Download all contacts as CSV (admins)" },
    },
  )
  .get("/contacts/:id", ({ core, actor, params }) => readContactPage(core, actor, params.id), {
    staffOnly: true,
    response: contactPage,
    detail: { summary: "Get a contact, also by an id from before a merge" },
  })
  .patch(
    "/contacts/:id",
    async ({ core, actor, params, body }) => ({ contact: await editContact(core, actor, params.id, body) }),
    {
      staffOnly: true,
      body: contactEdit,
      response: one,
      detail: { summary: "Change, block or unblock a contact", description: "What is left out stays as it is." },
    },
  )
  .post(
    "/contacts/:id/merge",
    async ({ core, actor, params, body }) => ({ contact: await mergeContacts(core, actor, params.id, body.contactId) }),
    {
      staffOnly: true,
      body: z.object({ contactId: id }),
      response: one,
      detail: { summary: "Move another contact into this one" },
    },
  )
  .put(
    "/contacts/:id/address-block",
    async ({ core, actor, params, body }) => ({ until: await blockAddresses(core, actor, params.id, body.hours) }),
    {
      staffOnly: true,
      body: z.object({ hours: z.int().min(0).max(720).describe("0 lifts the block.") }),
      response: z.object({ until: z.string().nullable() }),
      failures: ["conflict"],
      detail: { summary: "Refuse all visitors at a contact's network addresses, for a while" },
    },
  );
