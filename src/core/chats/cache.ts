import type { Transaction } from "../../store/writer";
import { Recent } from "../recent";
import type { Chat } from "./access";
import type { Change } from "./record-change";

const CHATS = 2000;

/** What was last read of recent conversations. Every change passes through `recordChange`, which keeps this true. */
export class ConversationCache {
  private readonly chats = new Recent<Chat>(CHATS);
  /** How many writes to each chat are not on disk yet. Until they are, writes and readers see different states of it. */
  private readonly changing = new Map<string, number>();

  chat(id: string, load: () => Chat | undefined): Chat | undefined {
    const known = this.chats.get(id);
    if (known) return known;
    const chat = load();
    if (chat && !this.changing.has(id)) this.chats.set(id, chat);
    return chat;
  }

  /** For when another process has written. */
  clear(): void {
    this.chats.clear();
  }

  changed(tx: Transaction, id: string, type: Change["type"]): void {
    if (type === "message:new") return;
    this.chats.delete(id);
    this.changing.set(id, (this.changing.get(id) ?? 0) + 1);
    const end = (): void => {
      const left = (this.changing.get(id) ?? 0) - 1;
      if (left > 0) this.changing.set(id, left);
      else this.changing.delete(id);
    };
    tx.afterCommit(end);
    tx.afterRollback(end);
  }
}
