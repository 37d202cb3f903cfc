import * as z from "zod";
import { email, id, name, paging, timestamp, wholeNumber } from "./fields";
import type { LanguageCode } from "./languages";
import { LANGUAGES } from "./languages";
import { moment } from "./queue";

export const staffRole = z.enum(["admin", "operator"]);
export type StaffRole = z.infer<typeof staffRole>;

export const language = z.enum(Object.keys(LANGUAGES) as LanguageCode[]);

export const user = z
  .object({
    id,
    organizationId: id,
    name: z.string(),
    email: z.string(),
    role: staffRole,
    photoId: id.nullable(),
    language: language.nullable(),
    hasPassword: z.boolean().describe("False for someone who joined by single sign-on or an import, and has set none."),
  })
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
  sso: z.boolean().describe("Single sign-on is set up."),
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
  language: language.nullish().describe("Of my inbox and my emails. Null leaves it to the browser."),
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
    readOnly: z.boolean(),
    expiresAt: timestamp.nullable(),
  })
  .meta({ id: "Credential" });
export type CredentialSummary = z.infer<typeof credential>;

export const twoFactorStatus = z.object({ enabled: z.boolean(), recoveryCodesLeft: z.int() });
export type TwoFactorStatus = z.infer<typeof twoFactorStatus>;

export const twoFactorSecret = z.object({ secret: z.string(), uri: z.string().describe("For a QR code.") });
export type TwoFactorSecret = z.infer<typeof twoFactorSecret>;

export const newToken = z.object({
  name,
  readOnly: z.boolean().default(false).describe("It can make GET requests alone, and open no socket."),
  expiresAt: moment.nullish(),
});
export type NewToken = z.infer<typeof newToken>;

export const signInPolicy = z.object({ require: z.enum(["any", "two_factor", "sso"]) });
export type SignInPolicy = z.infer<typeof signInPolicy>["require"];

export const auditQuery = z.object({ limit: paging.limit, cursor: wholeNumber(0, Number.MAX_SAFE_INTEGER).optional() });

export const auditPage = z.object({
  entries: z.array(
    z.object({
      action: z.string().describe("Such as `sign_in`, `role.changed` or `contact.erased`."),
      userId: id.nullable().describe("Null for the command line."),
      userName: z.string().nullable(),
      targetId: z.string().nullable(),
      targetName: z.string().nullable().describe("Where the target is a staff member."),
      detail: z.string().nullable(),
      createdAt: timestamp,
    }),
  ),
  cursor: z.int().nullable().describe("Asks for the next page, if there is one."),
});
export type AuditPage = z.infer<typeof auditPage>;
