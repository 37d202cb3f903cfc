import { eq, sql } from "drizzle-orm";
import type { ContextClaim, VisitorContext } from "../../protocol/visitors";
import { prepared } from "../../store/database";
import { conversationContexts } from "../../store/schema/conversations";
import type { Transaction } from "../../store/writer";
import type { Staff, Visitor } from "../actor";
import { findChat, findSupportChat, requireOpen } from "../chats/access";
import type { Core } from "../core";

type Stored = Omit<VisitorContext, "online">;

const { page, referrer, browser, language, timeZone, conversationId } = conversationContexts;
const UNKNOWN: Stored = { page: null, referrer: null, browser: null, language: null, timeZone: null };

const contextOf = prepared((db) =>
  db
    .select({ page, referrer, browser, language, timeZone })
    .from(conversationContexts)
    .where(eq(conversationId, sql.placeholder("id"))),
);

export function loadContext(core: Core, id: string): Stored {
  return contextOf(core.db).get({ id }) ?? UNKNOWN;
}

/** Writes only if something is new, which for most messages it is not. The first referrer is the one that says most. */
export function saveContext(core: Core, tx: Transaction, id: string, claim: ContextClaim): void {
  const before = loadContext(core, id);
  const after = { ...before, ...claim, referrer: before.referrer ?? claim.referrer ?? null };
  if (Bun.deepEquals(before, after)) return;
  tx.db
    .insert(conversationContexts)
    .values({ conversationId: id, ...after })
    .onConflictDoUpdate({ target: conversationId, set: after })
    .run();
}

/** The visitor has gone to another page while the conversation is open. */
export function moveContext(core: Core, visitor: Visitor, id: string, claim: ContextClaim): Promise<void> {
  return core.writer.commit((tx) => {
    requireOpen(findChat(core, visitor, id));
    saveContext(core, tx, id, claim);
  });
}

/** `hasSocket` says whether one has joined the conversation. A visitor without one shows themselves by polling. */
export function readContext(core: Core, staff: Staff, id: string, hasSocket: boolean): VisitorContext {
  findSupportChat(core, staff, id);
  return { ...loadContext(core, id), online: hasSocket || core.presence.isPolled(id) };
}
