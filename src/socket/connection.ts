import type { ServerWebSocket } from "bun";
import type { Actor } from "../core/actor";
import type { SocketClaims } from "../core/visitors/socket-tokens";
import { eventWithPlainText } from "../protocol/plain-text";
import type { ServerEvent } from "../protocol/server-events";
import { CLOSE, type Close } from "./codes";

export type Frame = string | Buffer;

/** How much one socket may have waiting to be handled. Bun does not slow a fast sender down. */
const MAX_QUEUED_BYTES = 4 * 1024 * 1024;
/** What each waiting frame counts for beyond its length, so that tiny ones are bounded too. */
const FRAME_OVERHEAD = 512;
/** A replay pauses above this, far below where a reader would be closed as slow. */
const PAUSE_AT_BYTES = 512 * 1024;

/** One open socket: who is on it, and their frames in the order sent. */
export class Connection {
  /** The conversation in which a note is being typed, so that a bare `typing:stop` does not give it away. */
  typingNoteIn: string | undefined;
  private queue: Frame[] | undefined;
  private queuedBytes = 0;
  private wake: (() => void) | undefined;

  constructor(
    readonly socket: ServerWebSocket<unknown>,
    public actor: Actor,
    readonly claims: SocketClaims,
    readonly address: string,
  ) {
    this.actAs(actor);
  }

  actAs(actor: Actor): void {
    if (actor.kind === "visitor") actor.address = this.address;
    this.actor = actor;
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  /** Bun runs async handlers side by side; this runs them one after the other. `handle` must not reject. */
  async receive(frame: Frame, handle: (connection: Connection, frame: Frame) => Promise<void>): Promise<void> {
    if (this.queue) {
      this.queuedBytes += frame.length + FRAME_OVERHEAD;
      if (this.queuedBytes > MAX_QUEUED_BYTES) this.close(CLOSE.flooding);
      else this.queue.push(frame);
      return;
    }
    this.queue = [];
    await handle(this, frame);
    // What a client sent just before leaving is still handled, unless it was we who closed.
    for (let next = this.queue.shift(); next !== undefined; next = this.queue.shift()) {
      this.queuedBytes -= next.length + FRAME_OVERHEAD;
      await handle(this, next);
    }
    this.queue = undefined;
  }

  send(event: ServerEvent): void {
    this.socket.send(JSON.stringify(this.claims.plainText ? eventWithPlainText(event) : event));
  }

  /** Resolves once the client has taken most of what was sent, or has gone. Other sockets get a turn either way. */
  async drained(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    while (this.isOpen && this.socket.getBufferedAmount() > PAUSE_AT_BYTES) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  /** For Bun's `drain` and `close` hooks. */
  resume(): void {
    this.wake?.();
    this.wake = undefined;
  }

  close({ code, reason }: Close): void {
    this.queue?.splice(0);
    this.socket.close(code, reason);
  }
}
