import { and, eq } from "drizzle-orm";
import { conversationLabels } from "../../store/schema/labels";
import type { Transaction } from "../../store/writer";
import type { Bot, Staff } from "../actor";
import type { Chat } from "../chats/access";
import { findSupportChat } from "../chats/access";
import { conversationChanged } from "../conversations/changed";
import { logEvent } from "../conversations/events";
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

/** Adds or removes one label, so that two people's choices do not overwrite each other. */
export function toggleLabel(
  core: Core,
  actor: Staff | Bot,
  conversationId: string,
  labelId: string,
  isOn: boolean,
): Promise<void> {
  return core.writer.commit((tx) =>
    putLabel(core, tx, findSupportChat(core, actor, conversationId), labelId, isOn, actor),
  );
}

export function putLabel(
  core: Core,
  tx: Transaction,
  chat: Chat,
  labelId: string,
  isOn: boolean,
  by: Staff | Bot,
): void {
  const { name } = findLabel(listLabels(core, by), labelId);
  const isIt = and(eq(conversationLabels.conversationId, chat.id), eq(conversationLabels.labelId, labelId));
  if (isOn === (core.db.select().from(conversationLabels).where(isIt).get() !== undefined)) return;
  if (isOn) tx.db.insert(conversationLabels).values({ conversationId: chat.id, labelId }).run();
  else tx.db.delete(conversationLabels).where(isIt).run();
  conversationChanged(core, tx, chat);
  if (isOn && by.kind === "bot") logEvent(core, tx, chat, "labeled", by, name);
}
