import * as z from "zod";
import { email, id, name, timestamp } from "./fields";

export const staffRole = z.enum(["admin", "operator"]);
export type StaffRole = z.infer<typeof staffRole>;

export const user = z
  .object({ id, organizationId: id, name: z.string(), email: z.string(), role: staffRole, photoId: id.nullable() })
  .meta({ id: "User" });
export type User = z.infer<typeof user>;

export const newPassword = z
  .string()
  .min(8, "must be at least 8 characters")
  .max(256, "must be at most 256 characters");

export const password = z.string().max(256, "must be at most 256 characters");
export const secondFactorCode = z.string().max(64);
/** What follows the `#` in a setup, invite or reset link. */
export const linkSecret = z.string().trim().max(256);

export const signInAttempt = z.object({
  email,
  password,
  code: secondFactorCode.optional().describe("From the authenticator app, or a recovery code."),
});
export type SignInAttempt = z.infer<typeof signInAttempt>;

export const signInOptions = z.object({
  needsSetup: z.boolean().describe("There is no admin yet."),
  emailEnabled: z.boolean().describe("Invites and password resets can go by email."),
});
export type SignInOptions = z.infer<typeof signInOptions>;

export const firstAdmin = z.object({ secret: linkSecret, name, email, password: newPassword });
export type FirstAdmin = z.infer<typeof firstAdmin>;

export const invite = z.object({ id, email: z.string(), role: staffRole, expiresAt: timestamp }).meta({ id: "Invite" });
export type Invite = z.infer<typeof invite>;

export const newInvite = z.object({ email, role: staffRole.default("operator") });
export type NewInvite = z.infer<typeof newInvite>;

export const sentInvite = z.object({ invite, link: z.string(), emailed: z.boolean() });
export type SentInvite = z.infer<typeof sentInvite>;

export const openedInvite = z.object({ email: z.string(), role: staffRole, invitedByName: z.string() });
export type OpenedInvite = z.infer<typeof openedInvite>;

export const inviteAcceptance = z.object({ secret: linkSecret, name, password: newPassword });
export type InviteAcceptance = z.infer<typeof inviteAcceptance>;

export const profileChange = z.object({
  name: name.optional(),
  email: email.optional(),
  password: password.optional().describe("The current password, needed to change the email."),
});
export type ProfileChange = z.infer<typeof profileChange>;

export const credential = z
  .object({
    id,
    name: z.string().describe("A token's name, or the User-Agent that signed in."),
    current: z.boolean().describe("This request came with it."),
    createdAt: timestamp,
    lastUsedAt: timestamp.nullable().describe("To the hour."),
  })
  .meta({ id: "Credential" });
export type CredentialSummary = z.infer<typeof credential>;

export const twoFactorStatus = z.object({ enabled: z.boolean(), recoveryCodesLeft: z.int() });
export type TwoFactorStatus = z.infer<typeof twoFactorStatus>;

export const twoFactorSecret = z.object({ secret: z.string(), uri: z.string().describe("For a QR code.") });
export type TwoFactorSecret = z.infer<typeof twoFactorSecret>;
