import type { SenderRole } from "../protocol/messages";
import { Refusal } from "./refusal";

export interface Visitor {
  kind: "visitor";
  id: string;
  name: string;
  organizationId: string;
  applicationId: string;
  /** The API key that they came with; null on the widget's keyless routes. */
  credentialId: string | null;
  /** The id that the site has signed for them, where the application shares history between browsers. */
  sharedAs?: string;
  /** Their contact is blocked. */
  blocked?: boolean;
  /** Their network address, as rate limits count it. It is unknown where they come by an emailed link. */
  address?: string;
  /** Set while the visitor is not stored yet: see `storeIfNew`. */
  unstored?: { secretHash: string | null };
}

export interface Staff {
  kind: "staff";
  id: string;
  name: string;
  organizationId: string;
  role: "admin" | "operator" | "assistant";
  /** Their sign-in or personal token; null when the server acts by itself. */
  credentialId: string | null;
  /** What holds their credential back: a token that may only read, or a sign-in that still owes a second factor. */
  limitedTo?: "reading" | "enrolling";
}

/** A program that answers customers: the assistant, an outside bot, or a rule. It sees no more than the customer does. */
export interface Bot {
  kind: "bot";
  id: string;
  name: string;
  organizationId: string;
  credentialId: null;
}

/** Whoever is asking. Every rule takes one. */
export type Actor = Visitor | Staff | Bot;

export function senderRoleOf(actor: Actor): SenderRole {
  if (actor.kind === "visitor") return "visitor";
  return actor.kind === "bot" || actor.role === "assistant" ? "assistant" : "operator";
}

/** Whose limits apply. An admin set each bot up, so it is trusted as far as staff are. */
export function tierOf({ kind }: Actor): "visitor" | "staff" {
  return kind === "visitor" ? kind : "staff";
}

export function requireAdmin(staff: Staff): void {
  if (staff.role !== "admin") throw new Refusal("forbidden", "Only an admin can do this.");
}

/** Whoever holds the data folder may do what an admin may. */
export function commandLineAdmin(organizationId: string): Staff {
  return { kind: "staff", id: "", name: "Command line", role: "admin", organizationId, credentialId: null };
}
