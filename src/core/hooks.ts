import type { Recipients } from "../protocol/mail";
import type { Transaction } from "../store/writer";
import type { Staff, Visitor } from "./actor";
import { autoAssign } from "./assignment/auto-assign";
import { leaveTeams } from "./assignment/teams";
import { assistantOnDuty } from "./assistant/identity";
import { allBots, removeBotOf } from "./bots/bots";
import type { Chat } from "./chats/access";
import { reloadChat } from "./chats/access";
import type { Customer } from "./contacts/link";
import { customerStarting } from "./contacts/link";
import { releaseAllOf, resolveAllOf } from "./conversations/abandoned";
import { updateConversation } from "./conversations/changed";
import { snooze } from "./conversations/snooze";
import type { Core } from "./core";
import { removeFiles } from "./files/remove";
import { judgeReply, startReplyTarget } from "./hours/reply-target";
import { dropUnsentMail } from "./mailboxes/delivery-status";
import { removeMailboxesOf } from "./mailboxes/manage";
import type { MessageRow } from "./messages/present";
import type { Post } from "./messages/send";
import { queueReply } from "./notifications/mailbox/queue";
import { pushMentions } from "./notifications/push/queue";
import { setPhoto } from "./pictures/pictures";
import { noteMentions, removeMentions } from "./queue/mentions";
import { removeReactionsAndBookmarks } from "./reactions/on-message";
import { runMessageRules, runOpeningRules } from "./rules/run";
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
  /** Answers with the bot that is to have a visitor's new conversation, if any. */
  botNeeded(core: Core, tx: Transaction, visitor: Visitor): string | null;
  /** For one that a bot has, this and `customerWaiting` run at the handover. */
  conversationStarted(core: Core, tx: Transaction, chat: Chat): void;
  customerWaiting(core: Core, tx: Transaction, chat: Chat, message: MessageRow): void;
  /** This is the send path: what a team does not use must cost no statement here. */
  messagePosted(core: Core, tx: Transaction, chat: Chat, message: MessageRow, post: Post): void;
  /** A reply has been stored in a conversation that goes on by email. */
  replyMailed(core: Core, tx: Transaction, chat: Chat, message: MessageRow, recipients?: Recipients): void;
  messageEdited(core: Core, tx: Transaction, chat: Chat, message: MessageRow): void;
  messageDeleted(core: Core, tx: Transaction, message: MessageRow): void;
}

export const hooks: Hooks = {
  async applicationDeleted(core, admin, applicationId) {
    await removeMailboxesOf(core, applicationId);
    await removeBotOf(core, applicationId);
    await resolveAllOf(core, admin, applicationId);
  },
  staffRemoved(core, tx, userId) {
    releaseAllOf(core, tx, userId);
    leaveTeamChats(core, tx, userId);
    leaveTeams(tx, userId);
    setPhoto(core, tx, userId, null);
  },
  contactNeeded: customerStarting,
  botNeeded: (core, tx, visitor) =>
    allBots(core).find(({ applicationId }) => applicationId === visitor.applicationId)?.id ??
    assistantOnDuty(core, tx, visitor),
  conversationStarted(core, tx, chat) {
    runOpeningRules(core, tx, chat);
    autoAssign(core, tx, reloadChat(core, chat));
  },
  messagePosted(core, tx, chat, message, { isAutomatic }) {
    if (isAutomatic || message.senderRole === "assistant") return;
    if (message.private || chat.status === "team")
      return pushMentions(core, tx, message, noteMentions(core, tx, chat, message));
    if (message.senderRole === "operator") return judgeReply(core, tx, chat);
    if (chat.repliesByEmail && !message.mail) updateConversation(core, tx, chat, { repliesByEmail: false });
    snooze(core, tx, chat, null, undefined);
    if (chat.handledBy === "staff") hooks.customerWaiting(core, tx, chat, message);
  },
  customerWaiting(core, tx, chat, message) {
    startReplyTarget(core, tx, chat);
    runMessageRules(core, tx, chat, message);
  },
  replyMailed: queueReply,
  messageEdited(core, tx, chat, message) {
    if (message.private || chat.status === "team")
      pushMentions(core, tx, message, noteMentions(core, tx, chat, message));
  },
  messageDeleted(core, tx, message) {
    removeFiles(core, tx, message.id);
    removeReactionsAndBookmarks(tx, message.id);
    removeMentions(tx, message);
    dropUnsentMail(tx, message);
  },
};
