import type { Actor } from "../actor";
import type { Core } from "../core";
import type { RateLimit } from "../rate-limits/limiter";
import { Refusal } from "../refusal";
import { type Allowance, MIB, requireWithin } from "./allowance";

export interface Upload {
  bytes: AsyncIterable<Uint8Array> | null;
  /** How many bytes the sender announced, if they did. */
  declaredSize: number | undefined;
  address: string;
}

/** Counted in MiB. Visitor ids are free to mint, so their quota alone would not keep one sender from filling the disk. */
export const VISITOR_UPLOADS: RateLimit = { of: "uploads from this address", burst: 1000, perMinute: 5 };

/** The upload's bytes, refused as soon as they pass a limit, and unless all of them arrive. */
export async function* meter(
  core: Core,
  actor: Actor,
  upload: Upload,
  allowance: Allowance,
): AsyncIterable<Uint8Array> {
  let size = 0;
  let paidFor = 0;
  try {
    for await (const chunk of upload.bytes ?? []) {
      size += chunk.byteLength;
      requireWithin(allowance, size);
      for (; actor.kind === "visitor" && paidFor < size; paidFor += MIB) {
        core.limiter.spend(VISITOR_UPLOADS, upload.address);
      }
      yield chunk;
    }
  } catch (error) {
    throw error instanceof Refusal ? error : cutShort(size);
  }
  if (size !== (upload.declaredSize ?? size)) throw cutShort(size);
}

function cutShort(size: number): Refusal {
  return new Refusal("bad_request", `The upload broke off after ${size} bytes. Send it again.`);
}
