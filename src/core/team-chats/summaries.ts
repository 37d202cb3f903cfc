import { and, desc, eq, lt, sql } from "drizzle-orm";
import { prepared } from "../../store/database";
import { inList, limitParam } from "../../store/placeholders";
import { conversations, members } from "../../store/schema/conversations";
import { messages } from "../../store/schema/messages";
import type { Staff } from "../actor";
import { readQueue } from "../conversations/list";
import { unreadCountColumn } from "../conversations/unread";
import type { Core } from "../core";

const PREVIEW_LENGTH = 200;

export interface ChatSummary {
  row: typeof conversations.$inferSelect;
  /** Of a support conversation, whoever is handling it. */
  memberIds: string[];
  unreadCount: number;
  lastMessage: { senderId: string; senderName: string; text: string } | null;
}

export interface ChatRange {
  kind?: "team" | "support";
  /** Only chats that were last active before this change. */
  beforeSeq?: number;
  limit: number;
}

const lastMessageSeq = sql`(
  select m.seq from messages m
  where m.conversation_key = conversations.key and m.deleted_at is null and not m.private
  order by m.seq desc limit 1
)`;

const currentMembers = sql<string>`(
  select json_group_array(m.user_id) from members m join users u on u.id = m.user_id
  where m.conversation_id = conversations.id and u.removed_at is null
)`;

const summariesWithIds = prepared((db) =>
  db
    .select({
      row: conversations,
      members: currentMembers,
      unreadCount: unreadCountColumn,
      sender: { senderId: messages.senderId, senderName: messages.senderName },
      text: sql<string>`substr(coalesce(${messages.contentText}, ${messages.content}), 1, ${PREVIEW_LENGTH})`,
    })
    .from(conversations)
    .leftJoin(messages, eq(messages.seq, lastMessageSeq))
    .where(inList(conversations.id, "ids"))
    .orderBy(desc(conversations.activitySeq)),
);

const place = { id: conversations.id, rank: conversations.activitySeq };
const isEarlier = lt(conversations.activitySeq, sql.placeholder("beforeSeq"));

const teamChats = prepared((db) =>
  db
    .select(place)
    .from(members)
    .innerJoin(conversations, eq(conversations.id, members.conversationId))
    .where(and(eq(members.userId, sql.placeholder("userId")), isEarlier))
    .orderBy(desc(conversations.activitySeq))
    .limit(limitParam("limit")),
);

/** The chats that someone can read, most recently active first. */
export function listChats(core: Core, staff: Staff, { kind, beforeSeq, limit }: ChatRange): ChatSummary[] {
  const { id: userId, organizationId } = staff;
  const range = { userId, limit, beforeSeq: beforeSeq ?? Number.MAX_SAFE_INTEGER };
  const found = [
    ...(kind === "support" ? [] : teamChats(core.db).all(range)),
    ...(kind === "team" ? [] : readQueue(core, { organizationId, cursor: beforeSeq }, limit)),
  ];
  const ids = found.sort((a, b) => b.rank - a.rank).map(({ id }) => id);
  return summarizeChats(core, staff, ids.slice(0, limit));
}

/** In one query. The caller has checked that they may be read. */
export function summarizeChats(core: Core, staff: Staff, ids: string[]): ChatSummary[] {
  const found = summariesWithIds(core.db).all({ ids: JSON.stringify(ids), readerId: staff.id });
  return found.map(({ row, members, unreadCount, sender, text }) => ({
    row,
    memberIds: row.assignedTo ? [row.assignedTo] : JSON.parse(members),
    unreadCount,
    lastMessage: sender && { ...sender, text },
  }));
}
