import type { VisitorDetails } from "../../../protocol/visitors";

/** Visitors who gave no name are told apart by the end of their id. */
export function visitorName({ id, name, email }: Pick<VisitorDetails, "id" | "name" | "email">): string {
  return name || email || `Visitor ${id.slice(-4).toUpperCase()}`;
}
