import type { Visitor } from "../actor";
import type { Application } from "../applications/directory";
import { conversationNotFound, loadChat } from "../chats/access";
import type { Core } from "../core";
import { invalid } from "../refusal";
import { authenticateVisitor } from "../visitors/visitors";

/** The published SDK shows `content` as it is, so its applications get rich text as plain text. */
export function wantsPlainText(core: Core, visitor: Pick<Visitor, "applicationId">): boolean {
  return core.directory.application(visitor.applicationId)?.sdkCompat === true;
}

/**
 * The published SDK reads history without saying who is reading. Where an application allows that, the reader is taken
 * to be the conversation's visitor, and so sees no more than they would. A visitor with a secret is never presumed.
 */
export function presumedReader(core: Core, application: Application, conversationId: string): Visitor {
  if (!application.sdkCompat) {
    throw invalid("X-Visitor-Id", "is required, unless the application has SDK compatibility switched on", "header");
  }
  const chat = loadChat(core, conversationId);
  const id = chat?.applicationId === application.id ? chat.visitorId : null;
  if (!id) throw conversationNotFound(conversationId);
  return authenticateVisitor(core, application, { id, secret: null, credentialId: null });
}
