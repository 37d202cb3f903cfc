import { setTimeout as sleep } from "node:timers/promises";
import { and, eq, gt, lte, or, sql } from "drizzle-orm";
import { assistantProgress } from "../../store/schema/assistant";
import { conversations } from "../../store/schema/conversations";
import { messages } from "../../store/schema/messages";
import type { Transaction } from "../../store/writer";
import { latestSeq } from "../chats/record-change";
import type { Core } from "../core";
import { answerMention } from "./answer-mention";
import type { Model } from "./model";

/** Not as part of an email address, a link or a longer name. */
const MENTION = /(?<![\w@/])@assistant(?![\w-]|\.\w)/i;

/** How many changes are read at a time, so that a long backlog does not hold up chat. */
const STEP = 2000;
/** Without a mention, reading on only shortens what the next start has to read. */
const IDLE_MS = 5000;
const RETRY_MS = 10_000;

const TEXT = sql<string>`coalesce(${messages.contentText}, ${messages.content})`;

/** Finds staff messages that mention the assistant and sees that each is answered, whatever stops the server. */
export class Mentions {
  /** The last change that has been looked at. */
  private read: number;
  private readonly unanswered = new Map<number, Promise<void>>();
  private timer: Timer | undefined;
  private readonly stopListening: () => void;

  constructor(
    private readonly core: Core,
    private readonly model: Model,
    private readonly stopping: AbortSignal,
  ) {
    this.read = core.db.select().from(assistantProgress).get()?.seq ?? 0;
    this.stopListening = core.notices.listen(({ event }) => {
      if (event.type !== "message:new") return;
      const { senderRole, contentText, content } = event.payload;
      if (senderRole === "operator" && MENTION.test(contentText ?? content)) this.readIn(0);
      else if (!this.timer) this.readIn(IDLE_MS);
    });
    this.readIn(0);
  }

  /** Call it after aborting `stopping`. What is unanswered is taken up again at the next start. */
  async stop(): Promise<void> {
    this.stopListening();
    clearTimeout(this.timer);
    await Promise.all(this.unanswered.values());
  }

  private readIn(delay: number): void {
    clearTimeout(this.timer);
    if (!this.stopping.aborted) this.timer = setTimeout(() => this.readOn(), delay).unref();
  }

  private readOn(): void {
    this.timer = undefined;
    try {
      const latest = latestSeq(this.core);
      if (latest <= this.read) return;
      const upTo = Math.min(latest, this.read + STEP);
      for (const seq of this.mentionsUpTo(upTo)) this.unanswered.set(seq, this.answer(seq));
      this.read = upTo;
      if (upTo < latest) this.readIn(0);
      else this.saveProgress();
    } catch (error) {
      this.core.log.error("mentions_not_read", error);
      this.readIn(RETRY_MS);
    }
  }

  /** A message has the number of the change that made it. */
  private mentionsUpTo(upTo: number): number[] {
    const inTeamChat = sql`(select ${conversations.status} from ${conversations} where conversations.id = messages.conversation_id) = 'team'`;
    return this.core.db
      .select({ seq: messages.seq, text: TEXT })
      .from(messages)
      .where(
        and(
          gt(messages.seq, this.read),
          lte(messages.seq, upTo),
          eq(messages.senderRole, "operator"),
          sql`${TEXT} like '%@assistant%'`,
          or(eq(messages.private, true), inTeamChat),
        ),
      )
      .all()
      .flatMap(({ seq, text }) => (MENTION.test(text) ? [seq] : []));
  }

  /** Fails only when not even the reason can be written, as on a full disk. It then waits longer each time. */
  private async answer(seq: number): Promise<void> {
    for (let wait = RETRY_MS; !this.stopping.aborted; wait *= 2) {
      try {
        await answerMention(this.core, this.model, seq, this.stopping);
        this.unanswered.delete(seq);
        return this.saveProgress();
      } catch (error) {
        if (this.stopping.aborted) return;
        this.core.log.error("mention_not_answered", error);
        await sleep(wait, undefined, { signal: this.stopping }).catch(() => {});
      }
    }
  }

  private saveProgress(): void {
    // Mentions are added in order, so the first is the oldest.
    const seq = (this.unanswered.keys().next().value ?? this.read + 1) - 1;
    const save = (tx: Transaction) =>
      tx.db
        .insert(assistantProgress)
        .values({ id: 1, seq })
        .onConflictDoUpdate({ target: assistantProgress.id, set: { seq } })
        .run();
    // If this is lost, the next start reads a little more.
    this.core.writer.commit(save).catch(() => {});
  }
}
