import type { Transaction } from "../store/writer";
import type { Staff, Visitor } from "./actor";
import { autoAssign } from "./assignment/auto-assign";
import type { Chat } from "./chats/access";
import type { Customer } from "./contacts/link";
import { customerStarting } from "./contacts/link";
import { releaseAllOf, resolveAllOf } from "./conversations/abandoned";
import type { Core } from "./core";
import { removeFiles } from "./files/remove";
import { setPhoto } from "./pictures/pictures";
import { removeReactionsAndBookmarks } from "./reactions/on-message";
import { leaveTeamChats } from "./team-chats/team-chats";

/**
 * A subject imports only those below it. When one above must take part in its work, it calls a hook, and this file says
 * who then does what. A hook that is given `tx` runs in that write, and can fail it.
 */
export interface Hooks {
  applicationDeleted(core: Core, admin: Staff, applicationId: string): Promise<void>;
  staffRemoved(core: Core, tx: Transaction, userId: string): void;
  /** A visitor is starting a conversation from this network address. Answers with whose it will be. */
  contactNeeded(core: Core, tx: Transaction, visitor: Visitor, address: string): Customer;
  conversationStarted(core: Core, tx: Transaction, chat: Chat): void;
  messageDeleted(core: Core, tx: Transaction, messageId: string): void;
}

export const hooks: Hooks = {
  applicationDeleted: resolveAllOf,
  staffRemoved(core, tx, userId) {
    releaseAllOf(core, tx, userId);
    leaveTeamChats(core, tx, userId);
    setPhoto(core, tx, userId, null);
  },
  contactNeeded: customerStarting,
  conversationStarted: autoAssign,
  messageDeleted(core, tx, messageId) {
    removeFiles(core, tx, messageId);
    removeReactionsAndBookmarks(tx, messageId);
  },
};
