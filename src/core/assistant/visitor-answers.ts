import { setTimeout as sleep } from "node:timers/promises";
import { and, count, eq } from "drizzle-orm";
import { MAX_LENGTH_ON_SOCKET } from "../../protocol/limits";
import { RichTextError } from "../../rich-text/error";
import { unansweredQuestions } from "../../store/schema/answers";
import { inConversation, messages } from "../../store/schema/messages";
import type { Bot, Staff } from "../actor";
import type { ArticleSearch } from "../articles/article-search";
import { loadPublished } from "../articles/find";
import { handOver, isWithBot } from "../bots/handover";
import { botOf, openBotChats } from "../bots/turns";
import type { Chat } from "../chats/access";
import { loadChat, reloadChat } from "../chats/access";
import { loadContext } from "../conversations/context";
import type { Core } from "../core";
import { prepareContent } from "../messages/content";
import type { Post } from "../messages/send";
import { postMessage } from "../messages/send";
import { Refusal } from "../refusal";
import { findUser } from "../users/users";
import { answersVisitors } from "./guidance";
import type { Model } from "./model";
import { showTyping } from "./show-typing";
import { publicTranscript } from "./transcript";
import type { Verdict } from "./verdict";
import { asMessage, judgeQuestion } from "./verdict";

/** People often write a question as two or three messages. */
const PAUSE_MS = 400;
const MAX_ANSWERS = 10;
/** An answer is thrown away if the visitor has written on meanwhile. After so many, a person takes over. */
const MAX_RESTARTS = 3;
const MAX_AT_ONCE = 50;

/** Answers the visitors whose conversations the assistant has. */
export class VisitorAnswers {
  private readonly underWay = new Map<string, Promise<void>>();
  private readonly stopListening: () => void;

  constructor(
    private readonly core: Core,
    private readonly helpers: { model: Model; articles: ArticleSearch },
    private readonly stopping: AbortSignal,
  ) {
    this.stopListening = core.notices.listen(({ event }) => {
      if (event.type !== "message:new" || event.payload.senderRole !== "visitor" || !core.hasModel()) return;
      const chat = loadChat(core, event.payload.conversationId);
      if (chat && isWithBot(chat)) this.attend(chat);
    });
  }

  /** Takes up what a crash or a crowd has left unanswered. */
  catchUp(): void {
    for (const { chat, askedSeq } of openBotChats(this.core)) if (askedSeq !== null) this.attend(chat);
  }

  /** Call it after aborting `stopping`. */
  async stop(): Promise<void> {
    this.stopListening();
    await Promise.all(this.underWay.values());
  }

  private attend(chat: Chat): void {
    const { core, underWay } = this;
    if (underWay.has(chat.id) || underWay.size >= MAX_AT_ONCE || findUser(core, chat.botId ?? "")?.role !== "assistant")
      return;
    const work = this.answerAll(chat).catch((error) => {
      if (!this.stopping.aborted) core.log.error("visitor_not_answered", error);
    });
    underWay.set(
      chat.id,
      work.finally(() => underWay.delete(chat.id)),
    );
  }

  private async answerAll(chat: Chat): Promise<void> {
    for (let restarts = 0; ; ) {
      await sleep(PAUSE_MS, undefined, { signal: this.stopping });
      const askedSeq = this.askedSeq(chat);
      if (!askedSeq) return;
      const isTiring = restarts >= MAX_RESTARTS || this.answersIn(chat) >= MAX_ANSWERS;
      restarts = (await this.answer(chat, askedSeq, isTiring)) ? 0 : restarts + 1;
      if (!this.askedSeq(chat)) return;
    }
  }

  /** False if the question had changed by the time of the answer. */
  private async answer(chat: Chat, askedSeq: number, isTiring: boolean): Promise<boolean> {
    const { core } = this;
    const bot = botOf(core, chat);
    const application = core.directory.application(chat.applicationId ?? "");
    const locale = loadContext(core, chat.id)?.language ?? undefined;
    let verdict: Verdict = { handover: "limit" };
    if (application && !isTiring && answersVisitors(core, application.id) !== "never") {
      using _typing = showTyping(core, bot, chat, this.stopping);
      const asker: Staff = { ...bot, kind: "staff", role: "assistant" };
      verdict = await judgeQuestion(core, this.helpers, asker, {
        application,
        locale,
        lines: publicTranscript(core, chat.id),
      });
    }
    this.stopping.throwIfAborted();
    const post = "answer" in verdict ? await this.prepare(bot, verdict, locale, askedSeq) : undefined;
    const reason = "handover" in verdict ? verdict.handover : "failed";
    const sources = "sources" in verdict ? verdict.sources : [];

    // Checked within the write, so it answers once, and never after a person has.
    return core.writer.commit((tx) => {
      const current = this.askedSeq(chat);
      if (
        !current ||
        (post && (current !== askedSeq || sources.some(({ id }) => !loadPublished(core, chat.applicationId ?? "", id))))
      )
        return false;
      if (post) postMessage(core, tx, bot, reloadChat(core, chat), post);
      else handOver(core, tx, chat, reason, bot);
      if (!post && (reason === "not_found" || reason === "unsure"))
        tx.db.insert(unansweredQuestions).values({ messageSeq: askedSeq }).onConflictDoNothing().run();
      return true;
    });
  }

  /** Nothing, for an answer that is too long or that cannot be converted. */
  private async prepare(
    bot: Bot,
    { answer, sources }: Extract<Verdict, { answer: string }>,
    locale: string | undefined,
    askedSeq: number,
  ): Promise<Post | undefined> {
    try {
      const draft = { ...(await asMessage(answer, sources, locale)), clientMessageId: `answer:${askedSeq}` };
      return { draft, content: await prepareContent(this.core, bot, draft, MAX_LENGTH_ON_SOCKET) };
    } catch (error) {
      if (error instanceof Refusal || error instanceof RichTextError) return undefined;
      throw error;
    }
  }

  private askedSeq({ id }: Chat): number | null | undefined {
    return openBotChats(this.core, undefined, id)[0]?.askedSeq;
  }

  private answersIn({ id, botId }: Chat): number {
    const theirs = and(inConversation(id), eq(messages.senderId, botId ?? ""), eq(messages.private, false));
    return this.core.db.select({ n: count() }).from(messages).where(theirs).get()?.n ?? 0;
  }
}
