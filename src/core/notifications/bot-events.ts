import type { Transaction } from "../../store/writer";
import type { BotRow } from "../bots/bots";
import { allBots, botActor } from "../bots/bots";
import { handOver, isWithBot } from "../bots/handover";
import { loadChat } from "../chats/access";
import type { Core } from "../core";
import type { DeliveryKind } from "./outbox/destination";
import type { Entry, Outcome } from "./outbox/entries";
import { enqueue } from "./outbox/entries";
import type { GuardOptions } from "./outbox/guard";
import { addressesFor, post } from "./outbox/post";
import { eventAt } from "./webhooks/payload";
import { signedPost } from "./webhooks/sign";

const MAX_AT_ONCE = 20;

/** Tells outside bots of their own conversations. A visitor is waiting, so one retry is all that a bot gets. */
export const botEvents: DeliveryKind = {
  destinations(core, { webhooks: { options } }) {
    const all = allBots(core);
    if (all.length === 0) return [];
    return [
      {
        lane: "bots",
        maxAtOnce: MAX_AT_ONCE,
        isUrgent: true,
        sinceSeq: Math.min(...all.map(({ sinceSeq }) => sinceSeq)),
        queue(tx, { seq, type, senderRole, organizationId, conversationId }) {
          const isNews = type === "conversation:new" || (type.startsWith("message:") && senderRole === "visitor");
          if (isNews && botWith(core, conversationId))
            enqueue(core, tx, { kind: "bot", organizationId, conversationId, changeSeq: seq });
        },
        deliver: (entry, signal) => deliver(core, options, entry, signal),
      },
    ];
  },
};

function botWith(core: Core, conversationId: string | null): BotRow | undefined {
  const chat = loadChat(core, conversationId ?? "");
  return isWithBot(chat) ? allBots(core).find(({ id }) => id === chat?.botId) : undefined;
}

async function deliver(core: Core, options: GuardOptions, entry: Entry, signal: AbortSignal): Promise<Outcome> {
  const bot = botWith(core, entry.conversationId);
  const event = bot && eventAt(core, entry.changeSeq);
  if (!bot || !event) return { result: "skipped" };
  const url = new URL(bot.url);
  const addresses = await addressesFor(url, options);
  const now = core.clock.now();
  const outcome = Array.isArray(addresses)
    ? await post(signedPost(url, bot.secret, entry.id, event, now), addresses, now, signal)
    : addresses;
  if (outcome.result === "delivered") return outcome;
  core.log.warn("bot_failed", { botId: bot.id, cause: outcome.error });
  if (entry.attempts === 0) return { ...outcome, retryAfterMs: 0 };
  const alongside = (tx: Transaction): void => {
    const chat = loadChat(core, entry.conversationId ?? "");
    if (chat) handOver(core, tx, chat, "failed", botActor(bot));
  };
  return { ...outcome, final: true, alongside };
}
