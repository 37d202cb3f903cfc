import type { AssistantStatus, Counts, Task, Usage } from "../../protocol/assistant";
import type { Staff } from "../actor";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { readAnswer } from "./answer";
import { ASSISTANT_DEFAULTS, type AssistantOptions } from "./options";
import type { Prompt } from "./prompts";
import type { Provider, ProviderSettings } from "./provider";
import { countOutcome, countRequest } from "./usage";

/** The one way to the provider: within the organization's limits, counted, and with its answer checked. */
export class Model {
  readonly status: AssistantStatus;
  readonly limits: Usage["limits"];
  readonly timeoutSeconds: number;
  private readonly settings: ProviderSettings | undefined;
  private readonly perMinute: RateLimit;
  private provider: Promise<Provider> | undefined;

  constructor(
    private readonly core: Core,
    options: AssistantOptions,
    private readonly stopping: AbortSignal,
  ) {
    const { aiBaseUrl: baseUrl, aiModel: model, aiApiKey: apiKey } = options;
    const perMinute = options.aiPerMinute ?? ASSISTANT_DEFAULTS.aiPerMinute;
    this.limits = { perMinute, perDay: options.aiPerDay ?? ASSISTANT_DEFAULTS.aiPerDay };
    this.perMinute = { of: "requests to the assistant", burst: perMinute, perMinute };
    this.timeoutSeconds = options.aiTimeout ?? ASSISTANT_DEFAULTS.aiTimeout;
    this.settings = baseUrl && model ? { baseUrl, model, apiKey, timeoutSeconds: this.timeoutSeconds } : undefined;
    this.status = { configured: this.settings !== undefined, model: this.settings?.model ?? null };
    if (!this.settings && (baseUrl || model)) {
      core.log.warn("assistant_not_configured", { missing: baseUrl ? "--ai-model" : "--ai-base-url" });
    }
  }

  /** Answers in the Markdown subset. The prompt is written only once the request is sure to be made. */
  async ask(staff: Staff, task: Task, writePrompt: () => Prompt, cancelled = this.stopping): Promise<string> {
    const { core, settings } = this;
    if (!settings) {
      throw new Refusal(
        "ai_not_configured",
        "The assistant is not set up. Start Porch with --ai-base-url and --ai-model, and with PORCH_AI_API_KEY if the provider needs a key.",
      );
    }
    core.limiter.spend(this.perMinute, staff.organizationId);
    const tally = await countRequest(core, staff, task, this.limits.perDay);
    const signal = AbortSignal.any([cancelled, this.stopping]);
    const outcome: Partial<Counts> = { failures: 0 };
    try {
      const prompt = writePrompt();
      this.provider ??= import("./provider").then(({ Provider }) => new Provider(settings));
      const completion = await (await this.provider).complete(prompt, signal);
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
}
