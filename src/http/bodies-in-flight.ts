import { Refusal } from "../core/refusal";

/** What people type is smaller, so it is never counted and never refused. */
const FREE_BYTES = 32 * 1024;
const MAX_BYTES = 16 * 1024 * 1024;

/** The large JSON bodies that strangers have begun to send. Memory holds each until its last byte has come. */
export class BodiesInFlight {
  private bytes = 0;

  async whileReading<Body>(bytes: number, read: () => Promise<Body>): Promise<Body> {
    if (bytes <= FREE_BYTES) return read();
    if (this.bytes + bytes > MAX_BYTES) {
      const message = "Too many large requests are arriving at once. Try again in 1 s.";
      throw new Refusal("rate_limit_exceeded", message, { retryAfter: 1 });
    }
    this.bytes += bytes;
    try {
      return await read();
    } finally {
      this.bytes -= bytes;
    }
  }
}
