import type { Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import type { Application } from "./directory";

/** Another organization's application gets the same answer as one that does not exist. */
export function findApplication(core: Core, staff: Staff, id: string): Application {
  const application = core.directory.application(id);
  if (application?.organizationId === staff.organizationId) return application;
  throw new Refusal("not_found", `Application ${id} was not found.`);
}
