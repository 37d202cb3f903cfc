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

test.each([
  "First name,Last name\nAda,Lovelace",
  "Vorname;Name\nAda;Lovelace",
  "Name,Surname\nAda,Lovelace",
  "Name,Surname\nAda Lovelace,Lovelace",
  "Name,Given Name,Family Name\nAda Lovelace,Ada,Lovelace",
])("the halves of a name are joined in %j", (file) => {
  expect(edits(file)[0].name).toBe("Ada Lovelace");
});

test("Google's columns are known, and a row that would lose a detail is skipped with the cause", () => {
  const { rows, skipped } = read(
    "Name,E-mail 1 - Value,Phone 1 - Value\nMum,home@example.org,123\nDad,home@example.org,\nCy,,4.42079E+11",
  );

  expect(rows).toMatchObject([{ edit: { name: "Mum", email: "home@example.org", phone: "123" } }]);
  expect(skipped.map(({ reason }) => reason)).toEqual(
    [/another name/, /rounded/].map((cause) => expect.stringMatching(cause)),
  );
});

test("an import adds to the notes that staff typed, once", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  await staff.ok("POST", "/contacts", { email: "ada@example.org", notes: "Call first" });

  for (const _ of [1, 2]) await staff.ok("POST", "/contacts/import", "email,notes\nada@example.org,Pays late");

  expect((await staff.ok("GET", "/contacts")).contacts).toMatchObject([{ notes: "Call first\n\nPays late" }]);
});

test.each([
  ["a,b\n1,2", "No header"],
  ["email,E-mail\na@example.org,b@example.org", "both look like the email"],
  ["name,x;email\n", "commas or with semicolons"],
  ['name\n"Ada\nBen', "quote on line 2"],
  [Buffer.from("name\n\xc8\xe2\xe0\xed", "latin1"), "encoding is unknown"],
  ["PK\x03\x04", "spreadsheet"],
])("%j is refused with the cause", (file, cause) => {
  expect(() => read(file)).toThrow(cause);
});

test("an import previews, names the lines that it skips, and creates nobody twice", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  await customer(porch, { email: "ada@example.org" });
  const file =
    'name,email,notes\nAda,ada@example.org,"two\nlines"\nBen,not an address\n,,Lost\nCy,,\nADA,ADA@example.org\nDi,d@example.org,x,y';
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
