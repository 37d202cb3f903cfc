import { APIConnectionError, APIError } from "openai";
import { retryAfterMs } from "../../retry-after";
import { Refusal } from "../refusal";

const DEFAULT_RETRY_MS = 1000;
// Compatible servers put these in the error's code, type or message, under any status.
const NO_CREDIT = /insufficient.(quota|balance|credit|funds)|credit balance|billing_(hard_limit|not_active)/i;
const TOO_LONG = /context.(length|size|window)|prompt is too long|maximum (model length|number of tokens)/i;
const FILTERED = /content_filter|content_policy_violation/;

/** Gateways that have already sent the status 200 report a failure in the body, often with its real status as the code. */
export function throwIfError(body: unknown): void {
  const { error, choices } = Object(body);
  if (!error || choices?.length) return;
  const code = Number(error.code);
  throw APIError.generate(code >= 400 && code < 600 ? code : 200, { error }, undefined, new Headers());
}

/** How long to wait before asking again, if waiting can help. */
export function retryDelay(error: unknown): number | undefined {
  if (!(error instanceof APIError) || error.status !== 429 || says(error, NO_CREDIT)) return undefined;
  return retryAfterMs(error.headers, Date.now()) ?? DEFAULT_RETRY_MS;
}

/** Never in the provider's own words: some quote the key that they refuse. */
export function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const delay = retryDelay(error);
  if (delay !== undefined) {
    const retryAfter = Math.max(1, Math.ceil(delay / 1000));
    return new Refusal("ai_provider_busy", `The AI provider is busy. Try again in ${retryAfter} s.`, { retryAfter });
  }
  if (error instanceof APIError && FILTERED.test(`${error.code} ${error.type}`)) {
    return new Refusal("ai_no_answer", "The AI provider's content filter refused the request.");
  }
  return new Refusal("ai_provider_unavailable", describeFault(error));
}

function describeFault(error: unknown): string {
  if (error instanceof APIConnectionError)
    return "The AI provider cannot be reached. Check that it runs at the base URL (--ai-base-url).";
  if (Object(error).code === "ECONNRESET") return "The AI provider hung up before its answer ended.";
  if (!(error instanceof APIError))
    return "The AI provider sent something that is not a chat completion. Check --ai-base-url.";
  const { status = 0 } = error;
  if (status === 402 || says(error, NO_CREDIT)) {
    return "The AI provider says that the account's credit or quota is used up. Check its billing.";
  }
  if (status === 413 || says(error, TOO_LONG)) {
    return "The AI provider found the prompt too long for this model. Shorten the facts, or give the model a larger context.";
  }
  if (status === 401 || status === 403 || says(error, /invalid.api.key/i)) {
    return `The AI provider refused the key (HTTP ${status}).`;
  }
  if (status === 404 || says(error, /model_not_found/)) {
    return `The AI provider has no such model or address (HTTP ${status}). Check --ai-model and --ai-base-url.`;
  }
  if (status < 300) return "The AI provider reported an error in place of an answer. Its own log has the details.";
  if (status < 400)
    return `The AI provider redirected the request (HTTP ${status}). Give its final address as --ai-base-url.`;
  return status < 500
    ? `The AI provider refused the request (HTTP ${status}).`
    : `The AI provider failed (HTTP ${status}).`;
}

function says({ code, type, message }: APIError, words: RegExp): boolean {
  return words.test(`${code} ${type} ${message}`);
}
