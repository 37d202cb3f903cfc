import type * as z from "zod";
import { invalid, Refusal } from "./refusal";

/** Parses input from outside, or refuses it with the field and the cause. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown, where?: "query" | "header"): Output {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw refusalOf(schema, input, where);
}

/** Says why input is bad. Parsing with custom messages is slower, so only input already known to be bad gets it. */
export function refusalOf(schema: z.ZodType, input: unknown, where?: "query" | "header"): Refusal {
  const issue = schema.safeParse(input, { error: describe }).error?.issues[0];
  if (!issue?.path.length) return new Refusal("bad_request", `The input ${issue?.message}.`);
  return invalid(issue.path.join("."), issue.message, where);
}

const TYPE_NAMES: Record<string, string> = {
  int: "a whole number",
  boolean: "true or false",
  object: "a JSON object",
  record: "a JSON object",
  array: "an array",
};

function describe(issue: z.core.$ZodRawIssue): string {
  const oneOf = (values: unknown[]): string =>
    `must be one of ${values.map((value) => JSON.stringify(value)).join(", ")}`;
  const unit = issue.origin === "string" ? " characters" : issue.origin === "array" ? " items" : "";
  if (issue.input === undefined) return "is required";
  switch (issue.code) {
    case "invalid_type":
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}`;
    case "invalid_value":
      return oneOf(issue.values);
    case "invalid_union":
      return "options" in issue && Array.isArray(issue.options)
        ? oneOf(issue.options)
        : "is none of the accepted forms";
    case "invalid_format":
      return `must be a valid ${issue.format === "regex" ? `match for ${issue.pattern}` : issue.format}`;
    case "too_small":
      return `must be at least ${issue.minimum}${unit}`;
    case "too_big":
      return `must be at most ${issue.maximum}${unit}`;
    case "unrecognized_keys":
      return `has unknown fields: ${issue.keys.join(", ")}`;
    default:
      return "is not valid";
  }
}
