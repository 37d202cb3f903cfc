import type { Transaction } from "../../store/writer";
import type { Change } from "../changes/record";
import { Recent } from "../recent";
import type { Chat } from "./access";

const CHATS = 2000;
const PAGES = 200;
const MAX_PAGE_LENGTH = 64 * 1024;

/** What was last read of recent conversations. Every change passes through `recordChange`, which keeps this true. */
export class ConversationCache {
  private readonly chats = new Recent<Chat>(CHATS);
  private readonly pages = new Recent<{ asked: string; json: string }>(PAGES);

  chat(id: string, load: () => Chat | undefined): Chat | undefined {
    const known = this.chats.get(id);
    if (known) return known;
    const chat = load();
    if (chat) this.chats.set(id, chat);
    return chat;
  }

  /**
   * One page of history for each conversation: a client asks for the same one at every page of the site that its
   * visitor opens. `asked` is everything else that the page depends on.
   */
  page(id: string, asked: string, load: () => string): string {
    const known = this.pages.get(id);
    if (known?.asked === asked) return known.json;
    const json = load();
    if (json.length <= MAX_PAGE_LENGTH) this.pages.set(id, { asked, json });
    return json;
  }

  changed(tx: Transaction, id: string, type: Change["type"]): void {
    this.pages.delete(id);
    if (type === "message:new") return;
    this.chats.delete(id);
    // The write may go on to read the chat in a state that then never comes to be.
    tx.afterRollback(() => this.chats.delete(id));
  }
}
