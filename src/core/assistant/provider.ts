import { setTimeout as sleep } from "node:timers/promises";
import { OpenAI } from "openai";
import * as z from "zod";
import { proxyFor } from "../../loopback";
import { Refusal } from "../refusal";
import type { Completion } from "./answer";
import type { Prompt } from "./prompts";
import { refusalFor, retryDelay, throwIfError } from "./provider-errors";

export interface ProviderSettings {
  baseUrl: string;
  model: string;
  apiKey: string | undefined;
  embeddingModel: string | undefined;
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

const embeddings = z.object({
  data: z.array(z.object({ index: z.int().catch(0), embedding: z.array(z.number()).max(8192) })),
});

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
      fetch: (address, init) =>
        fetch(address, { ...init, headers, redirect: "manual", proxy: proxyFor(url) }).then(bounded),
    });
  }

  async complete(prompt: Prompt, cancelled: AbortSignal): Promise<Completion> {
    const { timeoutSeconds } = this.settings;
    const deadline = performance.now() + timeoutSeconds * 1000;
    const tooSlow = AbortSignal.timeout(timeoutSeconds * 1000);
    const signal = AbortSignal.any([cancelled, tooSlow]);
    try {
      return await this.request(prompt, signal).catch(async (error) => {
        const delay = retryDelay(error);
        if (delay === undefined || performance.now() + delay >= deadline) throw error;
        await sleep(delay, undefined, { signal });
        return this.request(prompt, signal);
      });
    } catch (error) {
      if (cancelled.aborted) throw new Refusal("ai_provider_unavailable", "The request was cancelled.");
      if (!tooSlow.aborted) throw refusalFor(error);
      throw new Refusal("ai_timeout", `The AI provider did not answer within ${timeoutSeconds} s.`);
    }
  }

  /** In the order of the texts, and each scaled to a length of one. */
  async embed(input: string[], signal: AbortSignal): Promise<Float32Array[]> {
    try {
      const model = this.settings.embeddingModel ?? "";
      const { data } = embeddings.parse(
        await this.client.embeddings.create({ model, input, encoding_format: "float" }, { signal }),
      );
      if (data.length !== input.length) throw new Refusal("ai_no_answer", "The AI provider left out some embeddings.");
      return data
        .toSorted((a, b) => a.index - b.index)
        .map(({ embedding }) => {
          const length = Math.hypot(...embedding) || 1;
          return Float32Array.from(embedding, (value) => value / length);
        });
    } catch (error) {
      throw refusalFor(error);
    }
  }

  /** No length limit or temperature is sent: providers disagree on their names, and some models refuse them. */
  private async request({ system, user }: Prompt, signal: AbortSignal): Promise<Completion> {
    const messages = [
      { role: "system" as const, content: system },
      { role: "user" as const, content: user },
    ];
    const body = await this.client.chat.completions.create({ model: this.settings.model, messages }, { signal });
    throwIfError(body);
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
