export interface Finding {
  check: string;
  /** Only `fail` makes the command fail. */
  level: "ok" | "warn" | "fail";
  message: string;
  fix?: string;
}

export function ok(check: string, message: string): Finding {
  return { check, level: "ok", message };
}

export function warn(check: string, message: string, fix: string): Finding {
  return { check, level: "warn", message, fix };
}

export function fail(check: string, message: string, fix: string): Finding {
  return { check, level: "fail", message, fix };
}
