import type { Staff } from "../actor";
import { findSupportChat } from "../chats/access";
import type { Core } from "../core";
import { Mentions } from "./mentions";
import { Model } from "./model";
import type { AssistantOptions } from "./options";
import { improvePrompt, replyPrompt } from "./prompts";

/** Drafts replies for staff to edit, and answers them when they mention it. It never writes to a visitor. */
export class Assistant {
  readonly model: Model;
  private readonly mentions: Mentions;
  private readonly stopping = new AbortController();

  constructor(
    private readonly core: Core,
    options: AssistantOptions,
  ) {
    this.model = new Model(core, options, this.stopping.signal);
    this.mentions = new Mentions(core, this.model, this.stopping.signal);
  }

  generateReply(staff: Staff, conversationId: string, cancelled: AbortSignal): Promise<string> {
    const chat = findSupportChat(this.core, staff, conversationId);
    return this.model.ask(staff, "reply", () => replyPrompt(this.core, staff, chat), cancelled);
  }

  improveMessage(staff: Staff, conversationId: string, draft: string, cancelled: AbortSignal): Promise<string> {
    const chat = findSupportChat(this.core, staff, conversationId);
    return this.model.ask(staff, "improve", () => improvePrompt(this.core, staff, chat, draft), cancelled);
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.mentions.stop();
  }
}
