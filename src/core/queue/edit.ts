import type { ConversationEdit, Priority } from "../../protocol/queue";
import { indexTexts, subjectTexts } from "../../store/substrings";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { autoAssign } from "../assignment/auto-assign";
import { findTeam } from "../assignment/teams";
import type { Chat } from "../chats/access";
import { findSupportChat, reloadChat, requireHandler } from "../chats/access";
import { loadRow, updateConversation } from "../conversations/changed";
import type { Doer } from "../conversations/events";
import { logEvent } from "../conversations/events";
import { release } from "../conversations/lifecycle";
import { snooze } from "../conversations/snooze";
import type { Core } from "../core";
import { keptSettings } from "../hours/settings";

/** Any staff member may change these, but for the snooze, which hides a conversation from whoever has it. */
export function editConversation(core: Core, staff: Staff, id: string, edit: ConversationEdit): Promise<void> {
  const { subject, priority, snoozedUntil, teamId } = edit;
  return core.writer.commit((tx) => {
    const chat = findSupportChat(core, staff, id);
    if (snoozedUntil !== undefined) {
      requireHandler(staff, chat);
      snooze(core, tx, chat, snoozedUntil, staff);
    }
    if (subject !== undefined && subject !== loadRow(core, chat).subject) {
      updateConversation(core, tx, chat, { subject });
      indexTexts(tx.db, subjectTexts, chat.key, [subject]);
    }
    if (priority !== undefined) setPriority(core, tx, chat, priority, staff);
    if (teamId !== undefined) setTeam(core, tx, chat, teamId, staff);
  });
}

export function setPriority(core: Core, tx: Transaction, chat: Chat, priority: Priority | null, by: Doer): void {
  if (priority === loadRow(core, chat).priority) return;
  updateConversation(core, tx, chat, { priority });
  logEvent(core, tx, chat, "prioritized", by, priority);
}

/** Where conversations are handed out automatically, one that nobody has answered goes to a member of its new team. */
export function setTeam(core: Core, tx: Transaction, chat: Chat, teamId: string | null, by: Doer): void {
  if (teamId === chat.teamId) return;
  const team = teamId ? findTeam(core, chat, teamId) : undefined;
  updateConversation(core, tx, chat, { teamId });
  logEvent(core, tx, chat, "team_changed", by, team?.name);
  if (!team || !keptSettings(core, chat.applicationId ?? "").autoAssign) return;
  const isWithOutsider = chat.status === "active" && !team.memberIds.includes(chat.assignedTo ?? "");
  if (isWithOutsider && !loadRow(core, chat).firstResponseAt) release(core, tx, chat, by);
  autoAssign(core, tx, reloadChat(core, chat));
}
