import type { Trial } from "../../protocol/assistant";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { findApplication } from "../applications/find";
import { ArticleSearch, presentFound } from "../articles/article-search";
import { endStaleBotChats } from "../bots/turns";
import { findSupportChat } from "../chats/access";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { Ticker } from "../ticker";
import { Embeddings } from "./embeddings";
import { Mentions } from "./mentions";
import { Model } from "./model";
import type { AssistantOptions } from "./options";
import { improvePrompt, replyPrompt } from "./prompts";
import type { Line } from "./transcript";
import { judgeQuestion } from "./verdict";
import { VisitorAnswers } from "./visitor-answers";

const CATCH_UP_MS = 5000;

/** Drafts replies for staff to edit, answers them when they mention it, and answers visitors where it is told to. */
export class Assistant {
  readonly model: Model;
  readonly articles: ArticleSearch;
  private readonly mentions: Mentions;
  private readonly visitors: VisitorAnswers;
  private readonly tickers: Ticker[];
  private readonly stopping = new AbortController();

  constructor(
    private readonly core: Core,
    options: AssistantOptions,
    siteUrl: () => string,
  ) {
    this.model = new Model(core, options, this.stopping.signal);
    this.mentions = new Mentions(core, this.model, this.stopping.signal);
    const embeddings = new Embeddings(core, this.model);
    this.articles = new ArticleSearch(core, siteUrl, embeddings.ofQuestion);
    this.visitors = new VisitorAnswers(core, this, this.stopping.signal);
    this.tickers = [
      new Ticker(core, "embeddings", 0, () => embeddings.catchUp()),
      new Ticker(core, "bots", CATCH_UP_MS, () => {
        this.visitors.catchUp();
        return endStaleBotChats(core);
      }),
    ];
  }

  generateReply(staff: Staff, conversationId: string, cancelled: AbortSignal): Promise<string> {
    const chat = findSupportChat(this.core, staff, conversationId);
    return this.model.ask(staff, "reply", () => replyPrompt(this.core, staff, chat, this.articles), cancelled);
  }

  improveMessage(staff: Staff, conversationId: string, draft: string, cancelled: AbortSignal): Promise<string> {
    const chat = findSupportChat(this.core, staff, conversationId);
    return this.model.ask(staff, "improve", () => improvePrompt(this.core, staff, chat, draft), cancelled);
  }

  /** What a visitor would get for this question. Nothing is stored. */
  async tryQuestion(admin: Staff, applicationId: string, text: string): Promise<Trial> {
    const application = findApplication(this.core, admin, applicationId);
    requireAdmin(admin);
    const lines: Line[] = [{ senderRole: "visitor", senderName: "", private: false, text }];
    const verdict = await judgeQuestion(this.core, this, admin, { application, lines, locale: undefined });
    if ("answer" in verdict)
      return { answer: verdict.answer, handover: null, sources: verdict.sources.map(presentFound) };
    if (verdict.cause) throw new Refusal("unprocessable", verdict.cause);
    return { answer: null, handover: verdict.handover, sources: [] };
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.articles.stop();
    await Promise.all([this.mentions, this.visitors, ...this.tickers].map((each) => each.stop()));
  }
}
