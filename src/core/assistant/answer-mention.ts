import { and, eq } from "drizzle-orm";
import { MAX_LENGTH_ON_SOCKET } from "../../protocol/limits";
import type { MessageEdit } from "../../protocol/messages";
import { richText } from "../../rich-text/background";
import { inConversation, messages } from "../../store/schema/messages";
import type { Staff } from "../actor";
import { type Chat, loadChat } from "../chats/access";
import type { Core } from "../core";
import { loadMessage, messageAt } from "../messages/find";
import type { MessageRow } from "../messages/present";
import { sendMessage } from "../messages/send";
import { Refusal } from "../refusal";
import { findUser } from "../users/users";
import { asNoAnswer } from "./answer";
import { assistantOf } from "./identity";
import type { Model } from "./model";
import { mentionPrompt } from "./prompts";
import { showTyping } from "./show-typing";

/** Answers the message at `seq` where it was written, or says there why it cannot. Doing it twice answers once. */
export async function answerMention(core: Core, model: Model, seq: number, stopping: AbortSignal): Promise<void> {
  const mention = messageAt(core, seq);
  const chat = mention && loadChat(core, mention.conversationId);
  if (!mention || !chat || mention.deletedAt) return;
  const assistant = await assistantOf(core, chat.organizationId);
  const clientMessageId = `answer:${mention.id}`;
  if (hasSent(core, assistant, chat, clientMessageId)) return;

  const say = async (content: MessageEdit): Promise<void> => {
    stopping.throwIfAborted();
    // The question may have been withdrawn, or the whole conversation erased, while the model was thinking.
    if (!isThere(core, mention.id)) return;
    const { parentMessageId: thread } = mention;
    const draft = { ...content, clientMessageId, parentMessageId: thread && isThere(core, thread) ? thread : null };
    await sendMessage(core, assistant, chat.id, draft, { maxLength: MAX_LENGTH_ON_SOCKET });
  };

  using _typing = showTyping(core, assistant, chat, stopping);
  try {
    await say(await compose(core, model, chat, mention));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const cause = error.details.field === "content" ? "The model's answer was too long for a message." : error.message;
    await say({ content: `I could not answer. ${cause}`, contentFormat: "plain" });
  }
}

async function compose(core: Core, model: Model, chat: Chat, mention: MessageRow): Promise<MessageEdit> {
  const { senderId: id, senderName: name } = mention;
  const role = findUser(core, id)?.role ?? "operator";
  const asker: Staff = { kind: "staff", id, name, role, organizationId: chat.organizationId, credentialId: null };
  const markdown = await model.ask(asker, "mention", () => mentionPrompt(core, asker, chat, mention));
  return { content: await richText.call("markdownToLexical", markdown).catch(asNoAnswer), contentFormat: "lexical" };
}

function isThere(core: Core, messageId: string): boolean {
  return loadMessage(core, messageId)?.deletedAt === null;
}

function hasSent(core: Core, sender: Staff, chat: Chat, clientMessageId: string): boolean {
  const sameSend = and(
    inConversation(chat.id),
    eq(messages.clientMessageId, clientMessageId),
    eq(messages.senderId, sender.id),
  );
  return core.db.select({ seq: messages.seq }).from(messages).where(sameSend).get() !== undefined;
}
