import type { Transaction } from "../../store/writer";
import { Recent } from "../recent";
import type { Chat } from "./access";
import type { Change } from "./record-change";

const CHATS = 2000;

/** What was last read of recent conversations. Every change passes through `recordChange`, which keeps this true. */
export class ConversationCache {
  private readonly chats = new Recent<Chat>(CHATS);

  chat(id: string, load: () => Chat | undefined): Chat | undefined {
    const known = this.chats.get(id);
    if (known) return known;
    const chat = load();
    if (chat) this.chats.set(id, chat);
    return chat;
  }

  changed(tx: Transaction, id: string, type: Change["type"]): void {
    if (type === "message:new") return;
    this.chats.delete(id);
    // The write may go on to read the chat in a state that then never comes to be.
    tx.afterRollback(() => this.chats.delete(id));
  }
}
