import type { ServerEvent } from "../../protocol/server-events";
import type { Transaction } from "../../store/writer";
import type { Core } from "../core";
import { type Chat, memberIds } from "./access";

/** The three never overlap, so nobody is told twice. */
export interface Audience {
  /** The visitor, wherever they have joined this conversation. */
  conversationId?: string;
  /** All of this organization's staff. */
  organizationId?: string;
  userIds?: readonly string[];
}

export interface Notice {
  audience: Audience;
  event: ServerEvent;
  /** The connection that caused it. Only the API that passed it in knows what it is. */
  origin?: object;
}

/** Who may learn of something in this chat. */
export function audienceOf(core: Core, chat: Chat, { staffOnly }: { staffOnly: boolean }): Audience {
  if (chat.status === "team") return { userIds: memberIds(core, chat.id) };
  return { organizationId: chat.organizationId, conversationId: staffOnly ? undefined : chat.id };
}

/** Sends the notice once the write is on disk. */
export function announce(core: Core, tx: Transaction, notice: Notice): void {
  tx.afterCommit(() => core.notices.emit(notice));
}
