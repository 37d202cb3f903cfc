import { eq } from "drizzle-orm";
import { conversationLabels } from "../../store/schema/labels";
import type { Staff } from "../actor";
import { findSupportChat } from "../chats/access";
import { conversationChanged } from "../conversations/changed";
import type { Core } from "../core";
import { findLabel, listLabels } from "./labels";

/** Any staff member may, whoever has the conversation and whatever its status. */
export function setLabels(core: Core, staff: Staff, conversationId: string, labelIds: string[]): Promise<void> {
  const wanted = new Set(labelIds);
  return core.writer.commit((tx) => {
    const chat = findSupportChat(core, staff, conversationId);
    const all = listLabels(core, staff);
    for (const id of wanted) findLabel(all, id);

    const ofChat = eq(conversationLabels.conversationId, chat.id);
    const had = core.db.select().from(conversationLabels).where(ofChat).all();
    if (had.length === wanted.size && had.every(({ labelId }) => wanted.has(labelId))) return;

    tx.db.delete(conversationLabels).where(ofChat).run();
    for (const labelId of wanted) tx.db.insert(conversationLabels).values({ conversationId, labelId }).run();
    conversationChanged(core, tx, chat);
  });
}
