import * as z from "zod";
import { blankAsNull, email, id, name, text, timestamp, wholeNumber } from "./fields";
import { MAX_PAGE_SIZE } from "./limits";
import { visitorDetails } from "./visitors";

export const MAX_ATTRIBUTES = 50;

/** Weakest first. A detail is replaced only from a source at least as strong as its own. */
export const SOURCES = ["claimed", "mail", "verified", "staff"] as const;
export type Source = (typeof SOURCES)[number];

const sources = z
  .partialRecord(z.enum(["name", "email", "phone", "externalId"]), z.enum(SOURCES))
  .describe("Where each detail came from. `claimed` means that a browser said so, and nobody has checked.");
export type Sources = z.infer<typeof sources>;

const attributeValue = z.union(
  [z.string().max(1000), z.number(), z.boolean()],
  "must be text, a number, true or false",
);
export type Attributes = Record<string, z.infer<typeof attributeValue>>;

export const contact = z
  .object({
    id,
    name: z.string().nullable(),
    email: z.string().nullable(),
    phone: z.string().nullable(),
    externalId: z.string().nullable(),
    notes: z.string().nullable(),
    attributes: z.record(z.string(), attributeValue),
    blocked: z.boolean(),
    sources,
    createdAt: timestamp,
    updatedAt: timestamp,
  })
  .meta({ id: "Contact" });
export type Contact = z.infer<typeof contact>;

export const contactSummary = contact.pick({ id: true, name: true, email: true, phone: true, blocked: true });
export type ContactSummary = z.infer<typeof contactSummary>;

export const contactPage = z.object({
  contact,
  visitors: z.array(visitorDetails.extend({ applicationId: id })).describe("Their latest browsers."),
  similar: z.array(contactSummary).describe("Others with the same email address, who may be the same person."),
  addressBlockedUntil: timestamp.nullable(),
});
export type ContactPage = z.infer<typeof contactPage>;

export const contactEdit = z.object({
  name: blankAsNull(name),
  email: blankAsNull(email),
  phone: blankAsNull(text(50)),
  notes: blankAsNull(text(10_000)),
  attributes: z
    .record(text(100), attributeValue.nullable())
    .optional()
    .describe("Added to those that are there. Null removes one."),
  blocked: z.boolean().optional(),
});
export type ContactEdit = z.infer<typeof contactEdit>;

export const contactsQuery = z.object({
  q: z.string().trim().max(200).optional().describe("Parts of a name, email address, phone number or `externalId`."),
  known: z.stringbool().optional().describe("Leaves out those who have no name, email address or phone number."),
  limit: wholeNumber(1, MAX_PAGE_SIZE).default(20),
  cursor: wholeNumber(0, Number.MAX_SAFE_INTEGER).optional().describe("The last page's `cursor`."),
});
export type ContactsQuery = z.infer<typeof contactsQuery>;

export const importResult = z.object({
  created: z.int(),
  updated: z.int(),
  skipped: z.array(z.object({ line: z.int(), reason: z.string() })),
  columns: z.array(z.object({ header: z.string(), field: z.string() })).describe("What each column was read as."),
  sample: z.array(z.array(z.string())).describe("The first rows, under `columns`."),
});
export type ImportResult = z.infer<typeof importResult>;
