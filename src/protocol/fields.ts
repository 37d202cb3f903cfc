import * as z from "zod";
import { MAX_PAGE_SIZE } from "./limits";
import { isLongerThan, withoutInvisible } from "./text";

export const UUID = /^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$/;

export const id = z.string().regex(UUID, "must be a UUID").toLowerCase().meta({ format: "uuid" });

export const timestamp = z.string().meta({ format: "date-time" });

/** Trimmed text of 1 to `maxLength` code points. */
export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, "must not be blank")
    .refine((value) => !isLongerThan(value, maxLength), `must be at most ${maxLength} characters`)
    .refine((value) => value.isWellFormed(), "must be valid Unicode")
    .meta({ maxLength });
}

export const name = text(100);

export const email = z
  .string()
  .overwrite(withoutInvisible)
  .trim()
  .toLowerCase()
  .max(254, "must be at most 254 characters")
  .regex(/^[^\s\p{Cc}@<>(),;:"\\]+@[^\s\p{Cc}@<>(),;:"\\]+$/u, "must be an email address");

/** A whole number in a query string. */
export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.preprocess(
    (value) => (typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value),
    z.int(error).min(min, error).max(max, error),
  );
}

export const paging = {
  limit: wholeNumber(1, MAX_PAGE_SIZE).default(20),
  offset: wholeNumber(0, Number.MAX_SAFE_INTEGER).default(0),
};

export const success = z.object({ success: z.literal(true) });

/** An optional detail. In records and forms, "unknown" is often an empty or blank string. */
export function blankAsNull<Value>(schema: z.ZodType<Value>): z.ZodOptional<z.ZodType<Value | null | undefined>> {
  const isBlank = (value: unknown): boolean => typeof value === "string" && withoutInvisible(value).trim() === "";
  return z.preprocess((value) => (isBlank(value) ? null : value), schema.nullish()).optional();
}
