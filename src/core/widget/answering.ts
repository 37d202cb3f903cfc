import type { Attendance } from "../../protocol/widget";
import type { Visitor } from "../actor";
import type { Chat } from "../chats/access";
import { findSupportChat } from "../chats/access";
import { loadRow } from "../conversations/changed";
import type { Core } from "../core";
import { onlineStaffIds } from "../hours/staff-status";
import { findUser } from "../users/users";

/** What the widget shows of a conversation beside its messages. */
export function attendanceOf(core: Core, visitor: Visitor, conversationId: string): Attendance {
  const chat = findSupportChat(core, visitor, conversationId);
  const { asksForEmail, handledBy } = loadRow(core, chat);
  return { answering: whoIsAnswering(core, chat), asksForEmail, handledBy };
}

/** The name of whoever has the conversation, unless they are offline or away. */
function whoIsAnswering(core: Core, { assignedTo, organizationId }: Chat): string | null {
  if (!assignedTo || !onlineStaffIds(core, organizationId).includes(assignedTo)) return null;
  return findUser(core, assignedTo)?.name ?? null;
}
