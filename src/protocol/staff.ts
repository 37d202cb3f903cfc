import * as z from "zod";
import { email, id } from "./fields";

export const staffRole = z.enum(["admin", "operator"]);
export type StaffRole = z.infer<typeof staffRole>;

export const user = z
  .object({ id, organizationId: id, name: z.string(), email: z.string(), role: staffRole })
  .meta({ id: "User" });
export type User = z.infer<typeof user>;

export const newPassword = z
  .string()
  .min(8, "must be at least 8 characters")
  .max(256, "must be at most 256 characters");

export const signInAttempt = z.object({ email, password: z.string().max(256, "must be at most 256 characters") });
export type SignInAttempt = z.infer<typeof signInAttempt>;
