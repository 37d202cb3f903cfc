import { and, eq, sql } from "drizzle-orm";
import type { LanguageCode } from "../../../protocol/languages";
import { chooseLanguage } from "../../../protocol/languages";
import { prepared } from "../../../store/database";
import { applications } from "../../../store/schema/accounts";
import { contacts } from "../../../store/schema/contacts";
import { conversations } from "../../../store/schema/conversations";
import { visitors } from "../../../store/schema/visitors";
import type { Visitor } from "../../actor";
import { loadContext } from "../../conversations/context";
import type { Core } from "../../core";

export interface ConversationWithVisitor {
  conversation: typeof conversations.$inferSelect;
  visitor: Visitor;
  address: string | null;
  applicationName: string;
}

const withVisitor = prepared((db) =>
  db
    .select({
      conversation: conversations,
      visitor: visitors,
      applicationName: applications.name,
      blocked: contacts.blocked,
    })
    .from(conversations)
    .innerJoin(
      visitors,
      and(eq(visitors.applicationId, conversations.applicationId), eq(visitors.id, conversations.visitorId)),
    )
    .innerJoin(contacts, eq(contacts.id, conversations.contactId))
    .innerJoin(applications, eq(applications.id, conversations.applicationId))
    .where(eq(conversations.id, sql.placeholder("id"))),
);

export function loadConversationWithVisitor(
  core: Core,
  conversationId: string | null,
): ConversationWithVisitor | undefined {
  const found = withVisitor(core.db).get({ id: conversationId });
  if (!found) return undefined;
  const { id, name, email, applicationId } = found.visitor;
  const { organizationId } = found.conversation;
  return {
    ...found,
    visitor: {
      kind: "visitor",
      id,
      name: name ?? "Visitor",
      organizationId,
      applicationId,
      credentialId: null,
      blocked: found.blocked,
    },
    address: email,
  };
}

/** That of the browser in which the visitor last wrote. */
export function languageOfVisitor(core: Core, conversationId: string): LanguageCode {
  return chooseLanguage(loadContext(core, conversationId)?.language);
}
