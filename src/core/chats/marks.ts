import { eq } from "drizzle-orm";
import { bookmarks, feedbacks, reactions } from "../../store/schema/chats";
import type { Core } from "../core";

/** Inside the write that deletes the message: what people left on it goes with it. */
export function removeMarks(core: Core, messageId: string): void {
  for (const table of [reactions, bookmarks, feedbacks]) {
    core.db.delete(table).where(eq(table.messageId, messageId)).run();
  }
}
