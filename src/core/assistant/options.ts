export interface AssistantOptions {
  aiBaseUrl?: string;
  aiModel?: string;
  aiApiKey?: string;
  aiEmbeddingModel?: string;
  /** In percent of both limits below. */
  aiVisitorShare?: number;
  /** In seconds, for a whole answer, a retry included. */
  aiTimeout?: number;
  aiPerMinute?: number;
  aiPerDay?: number;
}

/** The timeout ends before the minute after which proxies commonly give up, so that the asker gets Porch's reason. */
export const ASSISTANT_DEFAULTS = { aiTimeout: 55, aiPerMinute: 30, aiPerDay: 1000, aiVisitorShare: 50 } as const;
