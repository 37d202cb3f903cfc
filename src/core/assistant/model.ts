import type { AssistantStatus, Counts, Task, Usage } from "../../protocol/assistant";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { storedSettings } from "../organizations/server-settings";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { readAnswer } from "./answer";
import { ASSISTANT_DEFAULTS, type AssistantOptions } from "./options";
import type { Prompt } from "./prompts";
import type { Provider, ProviderSettings } from "./provider";
import { countOutcome, countRequest } from "./usage";

/** The one way to the provider: within the organization's limits, counted, and with its answer checked. */
export class Model {
  readonly limits: Usage["limits"];
  readonly timeoutSeconds: number;
  readonly isSetByFlags: boolean;
  private readonly perMinute: RateLimit;
  private readonly visitorsPerMinute: RateLimit;
  private client: { settings: ProviderSettings; provider: Promise<Provider> } | undefined;

  constructor(
    private readonly core: Core,
    private readonly options: AssistantOptions,
    private readonly stopping: AbortSignal,
  ) {
    const {
      aiBaseUrl: baseUrl,
      aiModel: model,
      aiVisitorShare: visitorShare = ASSISTANT_DEFAULTS.aiVisitorShare,
    } = options;
    const perMinute = options.aiPerMinute ?? ASSISTANT_DEFAULTS.aiPerMinute;
    const forVisitors = Math.max(1, Math.floor((perMinute * visitorShare) / 100));
    this.limits = { perMinute, perDay: options.aiPerDay ?? ASSISTANT_DEFAULTS.aiPerDay, visitorShare };
    this.perMinute = { of: "requests to the assistant", burst: perMinute, perMinute };
    this.visitorsPerMinute = { of: "answers to visitors", burst: forVisitors, perMinute: forVisitors };
    this.timeoutSeconds = options.aiTimeout ?? ASSISTANT_DEFAULTS.aiTimeout;
    this.isSetByFlags = Boolean(baseUrl && model);
    core.hasModel = () => this.settings !== undefined;
    if (!this.isSetByFlags && (baseUrl || model)) {
      core.log.warn("assistant_not_configured", { missing: baseUrl ? "--ai-model" : "--ai-base-url" });
    }
  }

  /** The flags', or else those from Settings. */
  get settings(): ProviderSettings | undefined {
    const given = this.isSetByFlags ? this.options : storedSettings(this.core, "assistant");
    if (!given?.aiBaseUrl || !given.aiModel) return undefined;
    const embeddingModel = this.options.aiEmbeddingModel ?? given.aiEmbeddingModel;
    return {
      baseUrl: given.aiBaseUrl,
      model: given.aiModel,
      apiKey: given.aiApiKey,
      embeddingModel,
      timeoutSeconds: this.timeoutSeconds,
    };
  }

  get status(): AssistantStatus {
    return { configured: this.settings !== undefined, model: this.settings?.model ?? null };
  }

  /** Vectors for these texts, counted as the organization's. */
  async embed(assistant: Staff, texts: string[], cancelled: AbortSignal): Promise<Float32Array[]> {
    const provider = this.provider();
    await countRequest(this.core, assistant, "embedding", this.limits);
    return (await provider).embed(texts, AbortSignal.any([cancelled, this.stopping]));
  }

  /** Answers in the Markdown subset. The prompt is written only once the request is sure to be made. */
  async ask(
    staff: Staff,
    task: Task,
    writePrompt: () => Prompt | Promise<Prompt>,
    cancelled = this.stopping,
  ): Promise<string> {
    const { core } = this;
    const provider = this.provider();
    if (task === "visitor") core.limiter.spend(this.visitorsPerMinute, staff.organizationId);
    core.limiter.spend(this.perMinute, staff.organizationId);
    const tally = await countRequest(core, staff, task, this.limits);
    const signal = AbortSignal.any([cancelled, this.stopping]);
    const outcome: Partial<Counts> = { failures: 0 };
    try {
      const completion = await (await provider).complete(await writePrompt(), signal);
      outcome.inputTokens = completion.inputTokens;
      outcome.outputTokens = completion.outputTokens;
      return await readAnswer(completion);
    } catch (error) {
      if (error instanceof Refusal && !signal.aborted) {
        outcome.failures = 1;
        core.log.warn("assistant_failed", { reason: error.reason, cause: error.message });
      }
      throw error;
    } finally {
      // An answer that has been paid for is not thrown away over its statistics.
      await countOutcome(core, tally, outcome).catch(() => core.log.warn("assistant_usage_not_counted"));
    }
  }

  private provider(): Promise<Provider> {
    const { settings } = this;
    if (!settings) {
      throw new Refusal(
        "ai_not_configured",
        "The assistant is not set up. Do that under Settings, or start Porch with --ai-base-url and --ai-model.",
      );
    }
    if (!this.client || !Bun.deepEquals(this.client.settings, settings)) {
      this.client = { settings, provider: import("./provider").then(({ Provider }) => new Provider(settings)) };
    }
    return this.client.provider;
  }
}
