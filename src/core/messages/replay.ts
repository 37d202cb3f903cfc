import { and, eq, gt, lte, max, or, sql } from "drizzle-orm";
import type { EventOf, ServerEvent } from "../../protocol/server-events";
import { prepared } from "../../store/database";
import { changes } from "../../store/schema/changes";
import { messages } from "../../store/schema/messages";
import type { Actor } from "../actor";
import { tierOf } from "../actor";
import { findChat } from "../chats/access";
import { latestSeq } from "../chats/record-change";
import { statusEvent } from "../conversations/lifecycle";
import type { Core } from "../core";
import { REQUESTS } from "../rate-limits/chat";
import { isForStaffOnly, type MessageChange, messageEvent } from "./events";
import { findCursor, messageAt } from "./find";
import { messagesAfter } from "./history";
import { presentMessages } from "./present";

const SYNC_SIZE = { limit: 100, bytes: 256 * 1024 };
const EVENTS_PER_REQUEST = 20;

const changedMessages = prepared((db) =>
  db
    .select({ type: sql<MessageChange>`${changes.type}`, messageSeq: messages.seq })
    .from(changes)
    .innerJoin(messages, eq(messages.id, changes.messageId))
    .where(
      and(
        eq(changes.conversationId, sql.placeholder("conversationId")),
        sql`${changes.type} <> 'message:new'`,
        gt(changes.seq, sql.placeholder("since")),
        or(
          lte(sql`+${messages.seq}`, sql.placeholder("cursor")),
          // A client can hold its own messages beyond its cursor, and no sync would tell it that one has gone.
          and(eq(changes.type, "message:deleted"), eq(messages.senderId, sql.placeholder("readerId"))),
        ),
      ),
    )
    .groupBy(changes.type, messages.seq)
    .orderBy(max(changes.seq)),
);

/**
 * What a client has missed since `lastMessageId`: changes to the messages that it has, the status, then the messages
 * that it lacks. Messages move the client's cursor, so they go last: a replay cut short can simply be asked for again.
 *
 * The caller may pause between events for as long as it likes. The last event is a `messages:sync` without `hasMore`,
 * and nothing has changed between reading that one and yielding it.
 */
export function* replay(
  core: Core,
  actor: Actor,
  conversationId: string,
  lastMessageId: string,
): Generator<ServerEvent> {
  findChat(core, actor, conversationId);
  let cursor = findCursor(core, actor, conversationId, lastMessageId) ?? 0;
  let since = cursor;
  let toldStatus = "";

  for (;;) {
    const chat = findChat(core, actor, conversationId);
    const changed = changedMessages(core.db).all({ conversationId, since, cursor, readerId: actor.id });
    since = latestSeq(core);
    if (changed.length > 0) {
      for (const { type, messageSeq } of changed) yield* changeEvent(core, actor, type, messageSeq);
      continue;
    }

    const status = statusEvent(core, chat);
    if (status && JSON.stringify(status) !== toldStatus) {
      toldStatus = JSON.stringify(status);
      yield status;
      continue;
    }

    const { event, lastSeq } = nextSync(core, actor, conversationId, cursor);
    yield event;
    if (!event.payload.hasMore) return;
    cursor = lastSeq;
  }
}

/** The replay up to its first `messages:sync`, for clients that poll. */
export function changesSince(
  core: Core,
  actor: Actor,
  conversationId: string,
  lastMessageId = "",
): { events: ServerEvent[]; hasMore: boolean } {
  const events: ServerEvent[] = [];
  for (const event of replay(core, actor, conversationId, lastMessageId)) {
    // Changes cannot be paged by a message id, so a long answer counts as several requests instead.
    if (events.push(event) % EVENTS_PER_REQUEST === 0) core.limiter.spend(REQUESTS[tierOf(actor)], actor.id);
    if (event.type !== "messages:sync") continue;
    if (actor.kind === "visitor") core.presence.notePoll(conversationId);
    return { events, hasMore: event.payload.hasMore };
  }
  return { events, hasMore: false };
}

function* changeEvent(core: Core, actor: Actor, type: MessageChange, messageSeq: number): Generator<ServerEvent> {
  const message = messageAt(core, messageSeq);
  if (!message || (actor.kind !== "staff" && isForStaffOnly(type, message))) return;
  if (!message.deletedAt || type === "message:deleted") yield messageEvent(core, type, message);
}

function nextSync(
  core: Core,
  actor: Actor,
  conversationId: string,
  cursor: number,
): { event: EventOf<"messages:sync">; lastSeq: number } {
  const { rows, hasMore } = messagesAfter(core, actor, conversationId, { afterSeq: cursor, ...SYNC_SIZE });
  const payload = { conversationId, messages: presentMessages(core, actor, rows), hasMore };
  return { event: { type: "messages:sync", payload }, lastSeq: rows.at(-1)?.seq ?? cursor };
}
