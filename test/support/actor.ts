import { authenticateStaff } from "../../src/core/sign-in/credentials";

/** A staff client as the core's rules know them, for setting a scene without going through the API. */
export function actorOf(porch, staff) {
  return authenticateStaff(porch.core, "token", staff.token);
}
