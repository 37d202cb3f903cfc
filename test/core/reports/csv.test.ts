import { expect, test } from "bun:test";
import { writeCsv } from "../../../src/core/csv";

const cell = (text) => writeCsv([[text]], "comma").slice(0, -2);

test("quotes, separators and line breaks stay inside their cell", () => {
  const rows = [['Say "hi", then;\r\ngo', 1.5, null, { date: "2026-03-28" }], ["日本語"]];
  expect(writeCsv(rows, "comma")).toBe('"Say ""hi"", then;\r\ngo",1.5,,2026-03-28\r\n"日本語"\r\n');
  expect(writeCsv(rows, "semicolon")).toBe('"Say ""hi"", then;\r\ngo";1,5;;2026-03-28\r\n"日本語"\r\n');
});

test("text that a spreadsheet would run as a formula is marked as text", () => {
  for (const text of ["=1+1", "+SUM(A1)", "- a list", "@ada", "\tx", "\rx", " =A1", "\u200B=A1", "＝A1"]) {
    expect(cell(text)).toBe(`"'${text}"`);
  }
});

test("text that a spreadsheet would turn into a number, date or constant is marked as text", () => {
  const numbers = ["007", "4111111111111111", "1e5", "1,000", "5%", "$5", "(5)", "０７"];
  const dates = ["1/2", "2026-03-28", "3 pm", "12:30", "SEPT2", "March 1", "3月4日"];
  for (const text of [...numbers, ...dates, "true", "FALSE", "#N/A", "#DIV/0!"]) expect(cell(text)).toBe(`"'${text}"`);
});

test("ordinary text is left as it was written", () => {
  for (const text of [
    "Order 007",
    "May",
    "a=b",
    "ada@shop.example",
    "شكرا 5",
    "Zoë",
    "🙂",
    "True enough",
    "#hash tag",
  ]) {
    expect(cell(text)).toBe(`"${text}"`);
  }
});
