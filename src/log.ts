type Fields = Record<string, string | number | boolean | null | undefined>;

/** Never give it a secret, a visitor's id or anything that someone wrote. */
export interface Log {
  info(event: string, fields?: Fields): void;
  warn(event: string, fields?: Fields): void;
  error(event: string, error: unknown, fields?: Fields): void;
  /** Since the start, those that were left out included. */
  errorCount(): number;
}

const REPEATS_SHOWN = 10;
const REPEAT_WINDOW_MS = 60_000;

/** What libraries put into their errors, and must not reach a log. */
const PRIVATE: [RegExp, string][] = [
  [/^params: [\s\S]*/m, "params: [hidden]"],
  [/(JSON Parse error)[\s\S]*/, "$1"],
  [/(\w+:\/\/)(?:[^\s/]*@)?([^\s/?"']+)[^\s"']*/g, "$1$2"],
  [/\b(dk_live_|dk_test_|porch_|eyJ)[\w.-]{20,}/g, "[secret]"],
  [/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/gi, "[id]"],
  [/[^\s<>"']{1,64}@[\w-]+(\.[\w-]+)+/g, "[email]"],
];

/** One JSON object a line. A fault that strikes every request gets ten lines a minute, and then a count. */
export function createLog(
  write: (line: string) => void = (line) => process.stderr.write(`${line}\n`),
  repeatWindowMs = REPEAT_WINDOW_MS,
): Log {
  const repeats = new Map<string, number>();
  let errors = 0;

  const entry = (level: string, event: string, fields?: Fields): void =>
    write(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }));

  const closeWindow = (event: string): void => {
    const count = (repeats.get(event) ?? 0) - REPEATS_SHOWN;
    repeats.delete(event);
    if (count > 0) entry("warn", "lines_left_out", { of: event, count });
  };

  const hasRoom = (event: string): boolean => {
    const count = (repeats.get(event) ?? 0) + 1;
    repeats.set(event, count);
    if (count === 1) setTimeout(closeWindow, repeatWindowMs, event).unref();
    return count <= REPEATS_SHOWN;
  };

  return {
    info: (event, fields) => entry("info", event, fields),
    warn(event, fields) {
      if (hasRoom(event)) entry("warn", event, fields);
    },
    error(event, error, fields) {
      errors++;
      if (hasRoom(event)) entry("error", event, { ...fields, error: describe(error) });
    },
    errorCount: () => errors,
  };
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return redact(String(error));
  const frames = error.stack?.split("\n").filter((line) => /^ {4}at .*:\d+:\d+\)?$/.test(line)) ?? [];
  return [redact(`${error.name}: ${error.message}`), ...frames].join("\n");
}

function redact(text: string): string {
  return PRIVATE.reduce((rest, [pattern, mark]) => rest.replace(pattern, mark), text.slice(0, 2000));
}
