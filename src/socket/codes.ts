import type { Reason } from "../core/refusal";
import type { Denial } from "../core/visitors/socket-tokens";
import type { ServerPayloads, SocketErrorCode } from "../protocol/server-events";

/** Every reason for which Porch closes a socket. Bun itself drops a slow reader and an oversized frame (1006). */
export const CLOSE = {
  /** After an `error` event. Get a new token before coming back. */
  refused: { code: 1008, reason: "Not allowed" },
  /** Nothing was stored. Reconnect and send again. */
  failed: { code: 1011, reason: "The server could not do that; reconnect and retry" },
  restarting: { code: 1012, reason: "The server is restarting" },
  /** Frames arrived faster than they could be handled. Reconnect and send again what has no ack. */
  flooding: { code: 1013, reason: "Too many events at once" },
} as const;

export type Close = (typeof CLOSE)[keyof typeof CLOSE];

export const DENIALS: Record<Denial, ServerPayloads["error"]> = {
  missing: { code: "UNAUTHORIZED", message: "The token query parameter is required." },
  invalid: { code: "INVALID_TOKEN", message: "The token is malformed or its signature is wrong." },
  expired: { code: "EXPIRED_TOKEN", message: "The token has expired. Get a new one from /api/v1/ws-token." },
  other_origin: { code: "ORIGIN_MISMATCH", message: "The token was issued for another origin." },
  application_gone: { code: "APP_NOT_FOUND", message: "The token's application no longer exists." },
  revoked: { code: "UNAUTHORIZED", message: "The key or sign-in behind this token has ended." },
};

const CODES: Partial<Record<Reason, SocketErrorCode>> = {
  bad_request: "VALIDATION_ERROR",
  payload_too_large: "VALIDATION_ERROR",
  message_not_found: "MESSAGE_NOT_FOUND",
  edit_window_expired: "EDIT_WINDOW_EXPIRED",
  rate_limit_exceeded: "RATE_LIMITED",
};

/** The protocol's list of codes is closed: an unknown or closed conversation is `FORBIDDEN` too. */
export function errorCodeFor(reason: Reason): SocketErrorCode {
  return CODES[reason] ?? "FORBIDDEN";
}
