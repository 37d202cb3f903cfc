import type { Phrase } from "../language";
import { refusalCode } from "./api";
import type { State } from "./state";

const PHRASES: Record<string, Phrase> = {
  rate_limit_exceeded: "tooFast",
  edit_window_expired: "tooLate",
  forbidden: "blocked",
  payload_too_large: "noRoom",
};

/** What to tell the visitor of a failure. The server's own message is in English, and written for developers. */
export function noticeFor(error: unknown, invalid: Phrase = "error"): State["notice"] {
  const code = refusalCode(error) ?? "";
  return [PHRASES[code] ?? (code === "bad_request" ? invalid : "error")];
}
