import type { Visitor } from "../actor";
import { findSupportChat } from "../chats/access";
import type { Core } from "../core";
import { onlineStaffIds } from "../hours/staff-status";
import { findUser } from "../users/users";

/** The name of whoever has the conversation, unless they are offline or away. */
export function whoIsAnswering(core: Core, visitor: Visitor, conversationId: string): string | null {
  const { assignedTo, organizationId } = findSupportChat(core, visitor, conversationId);
  if (!assignedTo || !onlineStaffIds(core, organizationId).includes(assignedTo)) return null;
  return findUser(core, assignedTo)?.name ?? null;
}
