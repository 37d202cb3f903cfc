import type { Core } from "../../core";
import { REQUESTS } from "../../rate-limits/chat";
import { Refusal } from "../../refusal";
import { type ConversationWithVisitor, loadConversationWithVisitor } from "./conversation";
import type { Links } from "./links";

/** The one conversation that an emailed link opens. Act as its visitor there, and nowhere else. */
export function followLink(core: Core, links: Links, token: string): ConversationWithVisitor {
  const conversationId = links.readContinue(token, (id) => loadConversationWithVisitor(core, id)?.address);
  const found = conversationId && loadConversationWithVisitor(core, conversationId);
  if (!found) throw new Refusal("not_found", "This link has expired. Open the chat on the site to go on.");
  core.limiter.spend(REQUESTS.visitor, found.visitor.id);
  return found;
}
