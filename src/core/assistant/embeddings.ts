import { and, eq, isNull } from "drizzle-orm";
import { articleEmbeddings, articles } from "../../store/schema/answers";
import type { Transaction } from "../../store/writer";
import type { Embed } from "../articles/article-search";
import { isPublishedIn, loadPublished, publishedOf } from "../articles/find";
import type { Core } from "../core";
import { assistantOf } from "./identity";
import type { Model } from "./model";

const BATCH = 16;
/** What fits the smallest models. An article says what it is about at its start. */
const EMBEDDED_CHARACTERS = 1000;
/** A search does not wait longer for the provider, and goes on by words alone. */
const QUESTION_MS = 2000;
const PAUSE_AFTER_FAILURE_MS = 60_000;

/** Keeps a vector for each published article, and makes one of a question, where an embedding model is named. */
export class Embeddings {
  private written = 0;
  private pausedUntil = 0;
  /** What each application's articles were like when all had their vectors. */
  private readonly done = new Map<string, string>();

  constructor(
    private readonly core: Core,
    private readonly model: Model,
  ) {}

  readonly ofQuestion: Embed = async (organizationId, question) => {
    const model = this.modelName();
    const [vector] = model ? await this.embed(organizationId, [question], QUESTION_MS) : [];
    return model && vector ? { model, vector, stamp: this.written } : undefined;
  };

  /** One batch for each application that has articles without a vector. */
  async catchUp(): Promise<void> {
    const { core } = this;
    for (const { id: applicationId, organizationId } of core.directory.applications().values()) {
      const model = this.modelName();
      if (!model) return;
      const stamp = model + publishedOf(core, applicationId).stamp;
      if (this.done.get(applicationId) === stamp) continue;
      const isCurrent = and(
        eq(articleEmbeddings.articleId, articles.id),
        eq(articleEmbeddings.model, model),
        eq(articleEmbeddings.revision, articles.revision),
      );
      const rows = core.db
        .select({ id: articles.id, title: articles.title, text: articles.text, revision: articles.revision })
        .from(articles)
        .leftJoin(articleEmbeddings, isCurrent)
        .where(and(isPublishedIn(applicationId), isNull(articleEmbeddings.articleId)))
        .limit(BATCH)
        .all();
      if (rows.length === 0) this.done.set(applicationId, stamp);
      const texts = rows.map(({ title, text }) => `${title}\n\n${text}`.slice(0, EMBEDDED_CHARACTERS).toWellFormed());
      const vectors = rows.length > 0 ? await this.embed(organizationId, texts, this.model.timeoutSeconds * 1000) : [];
      if (vectors.length > 0) await core.writer.commit((tx) => this.store(tx, applicationId, model, rows, vectors));
    }
  }

  private store(
    tx: Transaction,
    applicationId: string,
    model: string,
    rows: { id: string; revision: number }[],
    vectors: Float32Array[],
  ): void {
    for (const [index, { id: articleId, revision }] of rows.entries()) {
      if (!loadPublished(this.core, applicationId, articleId)) continue;
      const set = { articleId, model, revision, vector: Buffer.from(vectors[index]?.buffer ?? new ArrayBuffer(0)) };
      tx.db
        .insert(articleEmbeddings)
        .values(set)
        .onConflictDoUpdate({ target: articleEmbeddings.articleId, set })
        .run();
    }
    tx.afterCommit(() => this.written++);
  }

  private modelName(): string | undefined {
    return this.core.clock.now() < this.pausedUntil ? undefined : this.model.settings?.embeddingModel;
  }

  private async embed(organizationId: string, texts: string[], timeoutMs: number): Promise<Float32Array[]> {
    try {
      return await this.model.embed(
        await assistantOf(this.core, organizationId),
        texts,
        AbortSignal.timeout(timeoutMs),
      );
    } catch (error) {
      this.core.log.warn("embedding_failed", { cause: (error as Error).message });
      this.pausedUntil = this.core.clock.now() + PAUSE_AFTER_FAILURE_MS;
      return [];
    }
  }
}
