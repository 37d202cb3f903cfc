// Imports types only: browser code bundles this file.
import type { Message } from "./messages";

export const MAX_CHAT_NAME_LENGTH = 100;
export const MAX_CHAT_MEMBERS = 500;
/** By one person on one message. */
export const MAX_REACTIONS = 20;
export const MAX_FEEDBACK_LENGTH = 2000;

export interface Thread {
  /** Null once it has been deleted. */
  parent: Message | null;
  /** Oldest first. */
  replies: Message[];
  /** Whether there are older replies. */
  hasMore: boolean;
}

/** Keyboards differ on whether a heart is followed by the mark that asks for its coloured form. */
export function withoutVariants(emoji: string): string {
  return emoji.replaceAll("\uFE0F", "");
}
