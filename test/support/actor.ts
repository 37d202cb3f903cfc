import { authenticateStaff } from "../../src/core/accounts/credentials";

/** A staff client as the core's rules know them, for setting a scene without going through a door. */
export function actorOf(porch, staff) {
  return authenticateStaff(porch.core, "token", staff.token);
}
