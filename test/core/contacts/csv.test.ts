import { expect, test } from "bun:test";
import { readContactsCsv } from "../../../src/core/contacts/read-csv";
import { startPorch } from "../../support/porch";
import { customer } from "./signing";

const read = (file) => readContactsCsv(Buffer.from(file));
const edits = (file) => read(file).rows.map(({ edit }) => edit);
const CLEAN = 'name,email,Plan\n"Müller, Zoë",zoe@example.org,pro €\nBen,ben@example.org,\n';
const withTabs = "NAME\tE-Mail Address\tPlan\r\nMüller, Zoë\tZOE@example.org\tpro €\r\nBen\tben@example.org\r\n";

test.each([
  ["a byte-order mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
  ["lone carriage returns", CLEAN.replaceAll("\n", "\r")],
  [
    "semicolons, a title and empty rows",
    "Kunden, Stand 2026;;\n\n;;\n Name ; EMAIL;Plan\nMüller, Zoë;zoe@example.org;pro €\n;;\nBen;ben@example.org;",
  ],
  ["Excel's separator line", `sep=,\n${CLEAN}`],
  ["tabs in UTF-16", Buffer.from(`\uFEFF${withTabs}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(withTabs, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(CLEAN.replace("€", "\x80"), "latin1")],
])("a file with %s reads as a clean one does", (_how, file) => {
  expect(edits(CLEAN)).toHaveLength(2);
  expect(edits(file)).toEqual(edits(CLEAN));
});

test("first and last names are joined", () => {
  expect(edits("First name,Last name\nAda,Lovelace")).toEqual(edits("Vorname;Name\nAda;Lovelace"));
  expect(edits("First name,Last name\nAda,Lovelace")[0].name).toBe("Ada Lovelace");
});

test.each([
  ["a,b\n1,2", "No header"],
  ["email,E-mail\na@example.org,b@example.org", "both look like the email"],
  ["name,x;email\n", "commas or with semicolons"],
  ['name\n"Ada\nBen', "quote on line 2"],
  ["PK\x03\x04", "spreadsheet"],
])("%j is refused with the cause", (file, cause) => {
  expect(() => read(file)).toThrow(cause);
});

test("an import previews, names the lines that it skips, and creates nobody twice", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  await customer(porch, { email: "ada@example.org" });
  const file =
    'name,email,notes\nAda,ada@example.org,"two\nlines"\nBen,not an address\n,,Lost\nCy,,\nAda L.,ADA@example.org\nDi,d@example.org,x,y';
  const run = (query = "") => staff.ok("POST", `/contacts/import${query}`, file, { "content-type": "text/csv" });

  const preview = await run("?dryRun=true");
  expect((await staff.ok("GET", "/contacts")).contacts).toHaveLength(1);
  expect(await run()).toEqual(preview);
  expect(preview).toMatchObject({ created: 2, updated: 1, skipped: [{ line: 4 }, { line: 5 }, { line: 8 }] });
  expect(preview.skipped[0].reason).toContain("email");
  expect(await run()).toMatchObject({ created: 0, updated: 3 });
  expect((await staff.request("POST", "/contacts/import", "")).body.message).toContain("No header");
});

test("an export stays text in a spreadsheet, and importing it changes nothing", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  await customer(porch, { name: "=HYPERLINK(1)" });
  await admin.ok("POST", "/contacts", { name: 'A "B"', phone: "+44 123", attributes: { "@x": "007", seats: 3 } });
  const before = await admin.ok("GET", "/contacts");

  const file = await admin.ok("GET", "/contacts/export");
  for (const cell of ["'=HYPERLINK(1)", "'+44 123", "'@x", "'007"])
    expect(Buffer.from(file).toString()).toContain(`"${cell}"`);
  expect(await admin.ok("POST", "/contacts/import", file)).toMatchObject({ created: 0, updated: 2, skipped: [] });
  expect(await admin.ok("GET", "/contacts")).toEqual(before);
});
