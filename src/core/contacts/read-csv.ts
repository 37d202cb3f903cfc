import Papa from "papaparse";
import type { ContactEdit, ImportResult } from "../../protocol/contacts";
import { contactEdit } from "../../protocol/contacts";
import { foldLetters } from "../../protocol/fold";
import { withoutGuard } from "../csv";
import { Refusal } from "../refusal";
import { validate } from "../validate";

export interface CsvContact {
  line: number;
  id?: string;
  edit: ContactEdit;
}

export interface ReadCsv extends Pick<ImportResult, "skipped" | "columns" | "sample"> {
  rows: CsvContact[];
}

/** The file as a whole cannot be read. */
export class CsvError extends Error {}

interface Line {
  line: number;
  cells: string[];
}

export const MAX_CSV_ROWS = 100_000;
const SEPARATORS = { ",": "commas", ";": "semicolons", "\t": "tabs" };
/** A title may stand above the header. */
const HEADER_WITHIN = 20;

/** What a header may say for each field, once folded and without spaces or punctuation. */
const HEADERS = Object.entries({
  id: /^porchid$/,
  email: /^(e?mail|correo|courriel|メール)(address|adresse|electronico|アドレス)?(1|1value)?$/,
  name: /^((full|contact|customer|display)?name|nombre|nome?|名前|氏名|الاسم)$/,
  firstName: /^((first|given)name|vorname|prenom)$/,
  lastName: /^((last|family|sur|nach)name|apellidos?|sobrenome)$/,
  phone: /^((tele|mobile|cell)?phone(number|1value)?|mobile|tel|telefon(o|e|nummer)?|電話(番号)?)$/,
  notes: /^(notes?|notizen|notas|comments?)$/,
  ignored: /^(porch(externalid|created|blocked))?$/,
});

/** Reads a file as people save them. Runs on a thread of its own. */
export function readContactsCsv(bytes: Uint8Array): ReadCsv {
  const text = decode(bytes).replace(/\r\n?/g, "\n");
  const { separator, header } = findHeader(text);
  const fields = fieldsOf(header.cells);
  const lines = parse(text, separator, MAX_CSV_ROWS + HEADER_WITHIN + 1).filter(({ line }) => line > header.line);
  if (lines.length > MAX_CSV_ROWS) throw new CsvError(`The file has more than ${MAX_CSV_ROWS} rows. Split it.`);

  const read: ReadCsv = {
    rows: [],
    skipped: [],
    columns: header.cells.map((name, index) => ({ header: name, field: fields[index] ?? "attribute" })),
    sample: lines.slice(0, 5).map(({ cells }) => cells),
  };
  const names = new Map<string, string>();
  for (const { line, cells } of lines) {
    try {
      const row = readRow(header.cells, fields, cells);
      const { email, name } = row.edit;
      if (!row.id && email && name && names.getOrInsert(email, foldLetters(name)) !== foldLetters(name)) {
        throw new Refusal("bad_request", "An earlier row has this email address with another name.");
      }
      read.rows.push({ line, ...row });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      read.skipped.push({ line, reason: error.message });
    }
  }
  return read;
}

/** Text that is not valid UTF-8 is taken for what Excel saves on Windows. */
function decode(bytes: Uint8Array): string {
  const start = bytes.subarray(0, 4).toHex();
  if (start === "504b0304" || start === "d0cf11e0") throw new CsvError("This is a spreadsheet. Save it as CSV first.");
  if (/^(fffe|..00)/.test(start)) return new TextDecoder("utf-16le" as Bun.Encoding).decode(bytes);
  if (/^(feff|00)/.test(start)) return new TextDecoder("utf-16be" as Bun.Encoding).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    // No Western language has such a run, and Cyrillic or Japanese read this way is nothing else.
    if (/\P{ASCII}{4}/u.test(text)) throw new CsvError("This file's encoding is unknown. Save it as CSV UTF-8.");
    return text;
  }
}

/** The rows that hold anything, each with the line on which it begins. */
function parse(text: string, delimiter: string, maxRows: number): Line[] {
  const lines: Line[] = [];
  let [line, from] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }, parser) {
      if (maxRows > HEADER_WITHIN && errors.some(({ code }) => code === "MissingQuotes")) {
        throw new CsvError(`A quote on line ${line} is never closed, so the rows after it cannot be told apart.`);
      }
      const cells = data.map((cell) => withoutGuard(cell.trim()));
      if (cells.some(Boolean) && lines.push({ line, cells }) >= maxRows) parser.abort();
      line += text.slice(from, meta.cursor).split("\n").length - 1;
      from = meta.cursor;
    },
  });
  return lines;
}

/** The row and separator that name the most known columns. */
function findHeader(text: string): { separator: string; header: Line } {
  const score = ({ cells }: Line): number =>
    cells.filter((cell) => /name|email|phone/i.test(fieldOf(cell) ?? "")).length;
  const [best, rival] = Object.keys(SEPARATORS)
    .flatMap((separator) => parse(text, separator, HEADER_WITHIN).map((header) => ({ separator, header })))
    .filter(({ header }) => score(header) > 0)
    .sort((a, b) => score(b.header) - score(a.header) || b.header.cells.length - a.header.cells.length);
  if (!best) throw new CsvError("No header was found. The file needs a row that names a column name, email or phone.");
  const isTie = rival?.header.line === best.header.line && score(rival.header) === score(best.header);
  if (isTie && rival.header.cells.length > 1) {
    const [one, other] = [best, rival].map(({ separator }) => SEPARATORS[separator as keyof typeof SEPARATORS]);
    throw new CsvError(
      `The header on line ${best.header.line} can be read with ${one} or with ${other} between its columns.`,
    );
  }
  return best;
}

function fieldOf(header: string): string | undefined {
  const key = foldLetters(header)
    .normalize()
    .replace(/[^\p{L}\p{N}]/gu, "");
  return HEADERS.find(([, pattern]) => pattern.test(key))?.[0];
}

function fieldsOf(headers: string[]): (string | undefined)[] {
  const fields = headers.map(fieldOf);
  for (const [index, field] of fields.entries()) {
    const first = field ? fields.indexOf(field) : headers.indexOf(headers[index] ?? "");
    if (first === index || field === "ignored") continue;
    const [one, other] = [headers[first], headers[index]];
    throw new CsvError(
      `The columns "${one}" and "${other}" both look like the ${field ?? "same attribute"}. Rename or remove one.`,
    );
  }
  return fields;
}

/** An empty cell leaves that detail as it is. */
function readRow(headers: string[], fields: (string | undefined)[], cells: string[]): Omit<CsvContact, "line"> {
  if (cells.slice(headers.length).some(Boolean)) {
    throw new Refusal("bad_request", `It has ${cells.length} cells, but the header has ${headers.length}.`);
  }
  const cell = (field: string): string | undefined => cells[fields.indexOf(field)] || undefined;
  const attributes = headers.flatMap((header, index) =>
    !fields[index] && cells[index] ? [[header, cells[index]]] : [],
  );
  if (/^\d[.,]\d+E\+\d+$/i.test(cell("phone") ?? "")) {
    throw new Refusal("bad_request", "A spreadsheet has rounded its phone number. Format that column as text.");
  }
  const name = joinNames(cell("firstName"), cell("name"), cell("lastName"));
  const given = { name, email: cell("email"), phone: cell("phone"), notes: cell("notes") };
  const id = cell("id")?.toLowerCase();
  if (!id && !name && !given.email && !given.phone) throw new Refusal("bad_request", "It has no name, email or phone.");
  return {
    id,
    edit: validate(contactEdit, JSON.parse(JSON.stringify({ ...given, attributes: Object.fromEntries(attributes) }))),
  };
}

/** A column called "Name" may be the whole name, or the half that the column beside it lacks. */
function joinNames(first?: string, name?: string, last?: string): string | undefined {
  if (first && last) return name ?? `${first} ${last}`;
  const isWhole = name?.startsWith(first ?? "") && name.endsWith(last ?? "");
  return isWhole ? name : [first, name, last].filter(Boolean).join(" ") || undefined;
}
