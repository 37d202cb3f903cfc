import { tierOf } from "../core/actor";
import type { Core } from "../core/core";
import { REQUESTS } from "../core/rate-limits/chat";
import { Refusal } from "../core/refusal";
import { validate } from "../core/validate";
import { clientEvent } from "../protocol/client-events";
import { MAX_JSON_BYTES } from "../protocol/limits";
import { CLOSE, errorCodeFor } from "./codes";
import type { Connection, Frame } from "./connection";
import { handleEvent } from "./events";

class Unparsable extends Error {}

/** Parses one frame and handles it. Whatever goes wrong is answered on the socket. */
export async function handleFrame(core: Core, connection: Connection, frame: Frame): Promise<void> {
  const { actor } = connection;
  let json: unknown;
  try {
    try {
      json = parse(frame, MAX_JSON_BYTES[tierOf(actor)]);
    } finally {
      // Bad frames count too. Parsing comes first so that a refusal can name the message that it is about.
      core.limiter.spend(REQUESTS[tierOf(actor)], actor.id);
      core.limiter.spend(REQUESTS.address, connection.address);
    }
    await handleEvent(core, connection, validate(clientEvent, json));
  } catch (error) {
    if (error instanceof Unparsable) {
      connection.send({ type: "error", payload: { code: "PARSE_ERROR", message: error.message } });
    } else if (error instanceof Refusal) {
      const { reason, message, details } = error;
      const payload = {
        code: errorCodeFor(reason),
        message,
        clientMessageId: clientMessageIdIn(json),
        retryAfter: details.retryAfter,
      };
      connection.send({ type: "error", payload });
    } else {
      core.log.error("socket_event_failed", error);
      connection.close(CLOSE.failed);
    }
  }
}

function parse(frame: Frame, maxBytes: number): unknown {
  if (typeof frame !== "string") throw new Unparsable("The frame is binary. Send JSON in a text frame.");
  if (frame.length * 3 > maxBytes && Buffer.byteLength(frame) > maxBytes) {
    throw new Refusal(
      "payload_too_large",
      `The frame must be at most ${maxBytes / 1024} KiB: its content is too long.`,
    );
  }
  try {
    return JSON.parse(frame.startsWith("\uFEFF") ? frame.slice(1) : frame);
  } catch (error) {
    throw new Unparsable(`The frame is not valid JSON (${(error as Error).message}).`);
  }
}

function clientMessageIdIn(json: unknown): string | undefined {
  const id = (json as { payload?: { clientMessageId?: unknown } } | null | undefined)?.payload?.clientMessageId;
  return typeof id === "string" ? id : undefined;
}
