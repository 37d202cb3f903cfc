import { setTimeout as sleep } from "node:timers/promises";
import { APIConnectionError, APIError, OpenAI, RateLimitError } from "openai";
import * as z from "zod";
import { Refusal } from "../refusal";
import type { Completion } from "./answer";
import type { Prompt } from "./prompts";

export interface ProviderSettings {
  baseUrl: string;
  model: string;
  apiKey: string | undefined;
  timeoutSeconds: number;
}

const tokens = z.int().min(0).max(1e9).catch(0);
const textParts = z
  .array(z.object({ type: z.string(), text: z.string().optional() }))
  .transform((parts) => parts.map((part) => (part.type === "text" ? (part.text ?? "") : "")).join(""));

/** As little as an answer needs, since compatible servers differ in the rest. */
const chatCompletion = z.object({
  choices: z.array(
    z.object({
      finish_reason: z.string().nullish(),
      message: z
        .object({ content: z.union([z.string(), textParts]).nullish(), refusal: z.string().nullish() })
        .nullish(),
    }),
  ),
  usage: z.object({ prompt_tokens: tokens, completion_tokens: tokens }).nullish(),
});

const DEFAULT_RETRY_MS = 1000;
/** Room for the longest reasoning, but not for a server that never stops sending. */
const MAX_RESPONSE_MIB = 2;

/** An OpenAI-compatible chat completions endpoint. */
export class Provider {
  private readonly client: OpenAI;

  constructor(private readonly settings: ProviderSettings) {
    const { baseUrl, apiKey, timeoutSeconds } = settings;
    // The library adds headers from OPENAI_* variables, which are meant for other programs and other hosts.
    const headers: Record<string, string> = { accept: "application/json", "content-type": "application/json" };
    if (apiKey) headers.authorization = `Bearer ${apiKey}`;
    // The library appends its path to the address as text, which would land in a query such as `?api-version=`.
    const url = new URL(baseUrl);
    const defaultQuery = Object.fromEntries(url.searchParams);
    url.search = "";
    this.client = new OpenAI({
      baseURL: url.href.replace(/\/chat\/completions\/?$/, ""),
      defaultQuery,
      apiKey: apiKey || "none",
      maxRetries: 0,
      // Later than the deadline in `complete`, which also covers the body and the retry.
      timeout: (timeoutSeconds + 1) * 1000,
      logLevel: "off",
      fetch: (address, init) => fetch(address, { ...init, headers, redirect: "manual" }).then(bounded),
    });
  }

  async complete(prompt: Prompt, cancelled: AbortSignal): Promise<Completion> {
    const { timeoutSeconds } = this.settings;
    const deadline = performance.now() + timeoutSeconds * 1000;
    const tooSlow = AbortSignal.timeout(timeoutSeconds * 1000);
    const signal = AbortSignal.any([cancelled, tooSlow]);
    try {
      return await this.request(prompt, signal).catch(async (error) => {
        if (!(error instanceof RateLimitError) || performance.now() + retryDelay(error) >= deadline) throw error;
        await sleep(retryDelay(error), undefined, { signal });
        return this.request(prompt, signal);
      });
    } catch (error) {
      if (cancelled.aborted) throw new Refusal("ai_provider_unavailable", "The request was cancelled.");
      if (!tooSlow.aborted) throw refusalFor(error);
      throw new Refusal("ai_timeout", `The AI provider did not answer within ${timeoutSeconds} s.`);
    }
  }

  /** No length limit or temperature is sent: providers disagree on their names, and some models refuse them. */
  private async request({ system, user }: Prompt, signal: AbortSignal): Promise<Completion> {
    const messages = [
      { role: "system" as const, content: system },
      { role: "user" as const, content: user },
    ];
    const body = await this.client.chat.completions.create({ model: this.settings.model, messages }, { signal });
    const { choices, usage } = chatCompletion.parse(body);
    const [choice] = choices;
    return {
      text: choice?.message?.content ?? "",
      finishReason: choice?.message?.refusal ? "content_filter" : (choice?.finish_reason ?? "stop"),
      inputTokens: usage?.prompt_tokens ?? 0,
      outputTokens: usage?.completion_tokens ?? 0,
    };
  }
}

function bounded(response: Response): Response {
  let room = MAX_RESPONSE_MIB * 1024 * 1024;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      room -= chunk.length;
      if (room < 0)
        throw new Refusal("ai_provider_unavailable", `The AI provider sent more than ${MAX_RESPONSE_MIB} MiB.`);
      stream.enqueue(chunk);
    },
  });
  return new Response(response.body?.pipeThrough(counter), response);
}

/** `Retry-After` is a number of seconds or a date. */
function retryDelay({ headers }: RateLimitError): number {
  const header = headers.get("retry-after") ?? "";
  const delay = /^\d+(\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isFinite(delay) ? Math.max(0, delay) : DEFAULT_RETRY_MS;
}

/** Never in the provider's own words: some quote the key that they refuse. */
function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof RateLimitError) {
    const retryAfter = Math.max(1, Math.ceil(retryDelay(error) / 1000));
    const cause = error.code === "insufficient_quota" ? "says that the account's quota is used up" : "is busy";
    return new Refusal("ai_provider_busy", `The AI provider ${cause}. Try again in ${retryAfter} s.`, { retryAfter });
  }
  if (error instanceof APIError && ["content_filter", "content_policy_violation"].includes(error.code ?? "")) {
    return new Refusal("ai_no_answer", "The AI provider's content filter refused the request.");
  }
  return new Refusal("ai_provider_unavailable", `The AI provider ${describeFault(error)}`);
}

function describeFault(error: unknown): string {
  if (error instanceof APIConnectionError) return "cannot be reached. Check that it runs at --ai-base-url.";
  if (error instanceof Error && "code" in error && error.code === "ECONNRESET")
    return "hung up before its answer ended.";
  if (!(error instanceof APIError)) return "sent something that is not a chat completion. Check --ai-base-url.";
  const { status = 0, code } = error;
  if (status === 401 || status === 403) return `refused the key (HTTP ${status}). Check PORCH_AI_API_KEY.`;
  if (status === 404) return "has no such model or address (HTTP 404). Check --ai-model and --ai-base-url.";
  if (status < 400) return `redirected the request (HTTP ${status}). Give its final address as --ai-base-url.`;
  if (code === "context_length_exceeded") return "found the prompt too long for this model. Shorten the facts.";
  return `${status < 500 ? "refused the request" : "failed"} (HTTP ${status}).`;
}
