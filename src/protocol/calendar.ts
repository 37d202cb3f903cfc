import * as z from "zod";

export const date = z.iso.date("must be a date such as 2026-12-25");

/** An IANA name in any letter case. An offset is refused, since it would not follow daylight saving time. */
export const timeZone = z
  .string()
  .trim()
  .overwrite((name) => spellingOf(name) ?? name)
  .refine((name) => spellingOf(name) !== undefined, "must be the name of a time zone, such as Europe/Berlin");

function spellingOf(name: string): string | undefined {
  if (!/^[a-z][\w+/-]{0,63}$/i.test(name)) return undefined;
  try {
    return new Temporal.ZonedDateTime(0n, name).timeZoneId;
  } catch {
    return undefined;
  }
}
