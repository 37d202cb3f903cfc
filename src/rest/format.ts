import type { Format } from "../http/route";
import { type ErrorBody, errorBody } from "../protocol/errors";

export const restFormat: Format = {
  mediaType: "application/json; charset=utf-8",
  errorSchema: errorBody,
  presentFailure({ code, status, message, field, retryAfter }) {
    const body: ErrorBody = { error: code === "message_not_found" ? "not_found" : code, message, field, retryAfter };
    return { status, body };
  },
};
