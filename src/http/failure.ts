import { type Reason, Refusal, type RefusalDetails } from "../core/refusal";
import type { Log } from "../log";
import { StoreUnavailable } from "../store/writer";

export type FailureCode = Reason | "service_unavailable" | "internal_error";

export const STATUS_OF: Record<FailureCode, number> = {
  bad_request: 400,
  unauthorized: 401,
  forbidden: 403,
  origin_not_allowed: 403,
  not_found: 404,
  message_not_found: 404,
  not_acceptable: 406,
  conflict: 409,
  payload_too_large: 413,
  unsupported_media_type: 415,
  conversation_not_active: 422,
  edit_window_expired: 422,
  unprocessable: 422,
  rate_limit_exceeded: 429,
  internal_error: 500,
  service_unavailable: 503,
  ai_no_answer: 422,
  ai_provider_unavailable: 502,
  ai_not_configured: 503,
  ai_provider_busy: 503,
  ai_timeout: 504,
};

export interface Failure extends RefusalDetails {
  code: FailureCode;
  status: number;
  message: string;
}

/** What to tell the client of whatever a handler threw. */
export function toFailure(error: unknown, log: Log, route: string): Failure {
  const failure = (code: FailureCode, message: string, details?: RefusalDetails): Failure => ({
    code,
    status: STATUS_OF[code],
    message,
    ...details,
  });
  if (error instanceof Refusal) return failure(error.reason, error.message, error.details);
  log.error("request_failed", error, { route });
  if (error instanceof StoreUnavailable) return failure("service_unavailable", error.message, { retryAfter: 5 });
  return failure("internal_error", "Something went wrong in the server. Its log has the details.");
}
