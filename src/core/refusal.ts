export type Reason =
  | "bad_request"
  | "unauthorized"
  | "forbidden"
  | "origin_not_allowed"
  | "not_found"
  | "message_not_found"
  | "not_acceptable"
  | "conflict"
  | "unsupported_media_type"
  | "payload_too_large"
  | "conversation_not_active"
  | "edit_window_expired"
  | "unprocessable"
  | "rate_limit_exceeded"
  | "ai_not_configured"
  | "ai_provider_unavailable"
  | "ai_provider_busy"
  | "ai_timeout"
  | "ai_no_answer";

export interface RefusalDetails {
  /** The field at fault, with dots between its levels. */
  field?: string;
  /** Where that field is, when not in the body. */
  in?: "query" | "header";
  /** In seconds. */
  retryAfter?: number;
}

/** A rule said no, and nothing was changed. Each API has a table that turns the reason into its own code. */
export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }
}

/** `invalid("content", "must not be blank")` */
export function invalid(field: string, cause: string, where?: RefusalDetails["in"]): Refusal {
  return new Refusal("bad_request", `${field} ${cause}.`, { field, in: where });
}
