import type { FoundArticle } from "../../protocol/articles";
import { MAX_QUESTION_LENGTH } from "../../protocol/articles";
import { BackgroundWorker } from "../../workers/background-worker";
import type { Application } from "../applications/directory";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { articleUrl, loadPublished, publishedOf } from "./find";
import type { Asked, RankingApi } from "./ranking.worker";

export interface Found extends FoundArticle {
  text: string;
}

/** What a model makes of a question. Nothing, where none is set up or it does not answer in time. */
export type Embed = (organizationId: string, question: string) => Promise<Asked["meaning"]>;

const MAX_WAITING = 64;

/** Finds published articles on a thread, which starts with the first search among some. */
export class ArticleSearch {
  private readonly worker = new BackgroundWorker<RankingApi>("core/articles/ranking.worker.ts", Error, "low");
  private waiting = 0;

  constructor(
    private readonly core: Core,
    private readonly siteUrl: () => string,
    private readonly embed: Embed,
  ) {}

  /** Best first, and only those that have to do with the question. */
  async find(
    application: Pick<Application, "id" | "organizationId">,
    asked: string,
    locale?: string,
  ): Promise<Found[]> {
    const { core } = this;
    const { id: applicationId, organizationId } = application;
    const question = asked.trim().slice(0, MAX_QUESTION_LENGTH).toWellFormed();
    if (question === "" || publishedOf(core, applicationId).count === 0) return [];
    if (this.waiting >= MAX_WAITING)
      throw new Refusal("rate_limit_exceeded", "Too many searches are waiting. Try again in 1 s.", { retryAfter: 1 });
    this.waiting++;
    try {
      const meaning = await this.embed(organizationId, question);
      const { stamp } = publishedOf(core, applicationId);
      const matches = await this.worker.call("search", {
        dataDir: core.dataDir,
        applicationId,
        stamp,
        question,
        locale,
        meaning,
      });
      // The thread may have seen what is not on disk yet, or is no longer published.
      return matches.flatMap(({ id, snippet }) => {
        const row = loadPublished(core, applicationId, id);
        return row ? { id, title: row.title, snippet, url: articleUrl(this.siteUrl(), row), text: row.text } : [];
      });
    } finally {
      this.waiting--;
    }
  }

  stop(): void {
    this.worker.stop();
  }
}

export function presentFound({ text, ...found }: Found): FoundArticle {
  return found;
}
