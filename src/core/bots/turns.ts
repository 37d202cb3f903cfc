import { and, eq, isNotNull, sql } from "drizzle-orm";
import { conversations } from "../../store/schema/conversations";
import type { Bot } from "../actor";
import type { Chat } from "../chats/access";
import { chatColumns } from "../chats/access";
import { resolve } from "../conversations/lifecycle";
import type { Core } from "../core";
import { findUser } from "../users/users";
import { allBots, botActor } from "./bots";
import { handOver } from "./handover";

/** A conversation that a bot has, and whose turn it is. */
export interface BotChat {
  chat: Chat;
  /** The visitor's latest message, if the bot has not answered it. */
  askedSeq: number | null;
  /** Since when the visitor has waited for the bot, or the bot for the visitor. */
  since: string;
}

const SILENCE_MS = 60_000;
/** The assistant has a timeout of its own, so this only catches what nothing else has. */
const ASSISTANT_SILENCE_MS = 5 * 60_000;
const QUIET_MS = 60 * 60_000;

const spoken = sql`from messages m where m.conversation_key = conversations.key and not m.private and m.deleted_at is null`;
const answeredSeq = sql`coalesce((select m.seq ${spoken} and m.sender_role <> 'visitor' order by m.seq desc limit 1), 0)`;

/** All of them, one bot's, or one. They are read from what is stored, so a restart forgets none. */
export function openBotChats(core: Core, botId?: string, conversationId?: string): BotChat[] {
  return core.db
    .select({
      chat: chatColumns,
      askedSeq: sql<number | null>`(select max(m.seq) ${spoken} and m.seq > ${answeredSeq})`,
      since: sql<string>`coalesce((select m.created_at ${spoken} and m.seq > ${answeredSeq} order by m.seq limit 1), conversations.updated_at)`,
    })
    .from(conversations)
    .where(
      and(
        sql`handled_by = 'bot' and status = 'pending'`,
        botId ? eq(conversations.botId, botId) : isNotNull(conversations.botId),
        conversationId ? eq(conversations.id, conversationId) : undefined,
      ),
    )
    .all();
}

/** Hands over where a bot has stayed silent, and resolves where the visitor has. */
export async function endStaleBotChats(core: Core): Promise<void> {
  const isStale = ({ chat, askedSeq, since }: BotChat): boolean => {
    const isOutside = allBots(core).some(({ id }) => id === chat.botId);
    const patience = askedSeq === null ? QUIET_MS : isOutside ? SILENCE_MS : ASSISTANT_SILENCE_MS;
    return core.clock.now() - Date.parse(since) > patience;
  };
  for (const stale of openBotChats(core).filter(isStale)) {
    await core.writer.commit((tx) => {
      const current = openBotChats(core, undefined, stale.chat.id).find(isStale);
      if (!current) return;
      const { chat, askedSeq } = current;
      if (askedSeq === null) resolve(core, tx, chat, botOf(core, chat));
      else handOver(core, tx, chat, "silent", botOf(core, chat));
    });
  }
}

/** An outside bot, or the assistant. */
export function botOf(core: Core, { botId, organizationId }: Chat): Bot {
  const id = botId ?? "";
  return botActor({
    id,
    organizationId,
    name: (allBots(core).find((each) => each.id === id) ?? findUser(core, id))?.name ?? "Bot",
  });
}
