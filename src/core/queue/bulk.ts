import type { BulkRequest, BulkResult } from "../../protocol/queue";
import { StoreUnavailable } from "../../store/writer";
import type { Staff } from "../actor";
import { findSupportChat } from "../chats/access";
import { editContact } from "../contacts/edit";
import { loadRow } from "../conversations/changed";
import {
  leaveConversation,
  reopenConversation,
  resolveConversation,
  transferConversation,
} from "../conversations/lifecycle";
import type { Core } from "../core";
import { toggleLabel } from "../labels/apply";
import { findLabel, listLabels } from "../labels/labels";
import { Refusal } from "../refusal";
import { findColleague } from "../users/users";
import { editConversation } from "./edit";

/** Conversations to a commit. Chat's own writes go between them. */
const BATCH = 50;

/** Does what it can, each under the rules for doing it alone, and names what it could not. */
export async function actOnMany(core: Core, staff: Staff, request: BulkRequest): Promise<BulkResult> {
  const act = actionFor(core, staff, request);
  const result: BulkResult = { done: [], failed: [] };
  const left = [...new Set(request.ids)];
  while (left.length > 0) {
    const batch = left.splice(0, BATCH);
    const outcomes = await Promise.allSettled(batch.map(async (id) => act(id)));
    for (const [index, outcome] of outcomes.entries()) {
      const id = batch[index] as string;
      if (outcome.status === "fulfilled") result.done.push(id);
      else if (outcome.reason instanceof Refusal || outcome.reason instanceof StoreUnavailable) {
        result.failed.push({ id, reason: outcome.reason.message });
      } else throw outcome.reason;
    }
  }
  return result;
}

/** What is wrong for all of them, such as an unknown label, refuses the whole request. */
function actionFor(core: Core, staff: Staff, request: BulkRequest): (id: string) => Promise<unknown> {
  switch (request.action) {
    case "resolve":
      return (id) => resolveConversation(core, staff, id);
    case "reopen":
      return (id) => reopenConversation(core, staff, id);
    case "block":
      return (id) =>
        editContact(core, staff, loadRow(core, findSupportChat(core, staff, id)).contactId ?? "", { blocked: true });
    case "snooze":
      return (id) => editConversation(core, staff, id, { snoozedUntil: request.snoozedUntil });
    case "label":
      findLabel(listLabels(core, staff), request.labelId);
      return (id) => toggleLabel(core, staff, id, request.labelId, true);
    case "assign": {
      const userId = request.userId && findColleague(core, staff.organizationId, request.userId).id;
      return (id) => (userId ? transferConversation(core, staff, id, userId) : leaveConversation(core, staff, id));
    }
  }
}
