import { expect, test } from "bun:test";
import { createLog } from "../src/log";
import { eventually } from "./support/eventually";

function recorded(repeatWindowMs) {
  const lines = [];
  return { lines, log: createLog((line) => lines.push(JSON.parse(line)), repeatWindowMs) };
}

test("a fault that repeats gets ten lines and then a count, and hides no other", async () => {
  const { lines, log } = recorded(10);

  for (let count = 0; count < 1000; count++) log.error("request_failed", new Error("No room"));
  log.error("backup_failed", new Error("No room"));

  expect(lines.map(({ event }) => event)).toEqual([...Array(10).fill("request_failed"), "backup_failed"]);
  expect(log.errorCount()).toBe(1001);
  await eventually(() =>
    expect(lines.at(-1)).toMatchObject({ event: "lines_left_out", of: "request_failed", count: 990 }),
  );
  log.error("request_failed", new Error("No room"));
  expect(lines.at(-1).event).toBe("request_failed");
});

test.each([
  [
    "Failed query: insert into messages\nparams: Hello,\nhidden",
    "Failed query: insert into messages\nparams: [hidden]",
  ],
  ['JSON Parse error: Unexpected identifier "Hello"', "JSON Parse error"],
  [
    "No answer from smtps://me:secret@mail.example:465/path?key=1 today",
    "No answer from smtps://mail.example:465 today",
  ],
  [`Unknown key dk_live_${"a".repeat(32)}`, "Unknown key [secret]"],
  [`Bad token eyJ${"a".repeat(30)}.b-c.d_e`, "Bad token [secret]"],
  ["No visitor 550E8400-e29b-41d4-a716-446655440000", "No visitor [id]"],
  ["550 <ada@mail.example> is unknown", "550 <[email]> is unknown"],
])("what a library's error gives away is hidden: %j", (message, shown) => {
  const { lines, log } = recorded();

  log.error("request_failed", new Error(message));

  expect(lines[0].error).toStartWith(`Error: ${shown}\n    at `);
});
