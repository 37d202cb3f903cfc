import * as z from "zod";

export const errorBody = z
  .object({
    error: z.string().describe("A code to branch on, such as `not_found`."),
    message: z.string().describe("The cause, for a person to read."),
    field: z.string().optional().describe("The field at fault."),
    retryAfter: z.int().optional().describe("Seconds until the request may be repeated."),
  })
  .meta({ id: "Error" });
export type ErrorBody = z.infer<typeof errorBody>;
