import type { ClientEventInput } from "../../../protocol/client-events";
import type { ServerEvent } from "../../../protocol/server-events";
import { Signal } from "../../../protocol/signal";
import { observable } from "../state";
import { api } from "./client";
import { Socket, type SocketEnd } from "./socket";

const FIRST_RETRY_MS = 400;
const LONGEST_RETRY_MS = 15_000;
const POLL_EVERY_MS = 3000;
/** Sockets that must fail in a row, while HTTP works, before the fault is put down to WebSockets. */
const FAILURES_BEFORE_POLLING = 2;

export type LiveState = { mode: "connecting" | "live" | "offline" } | { mode: "polling"; refusal: string | undefined };

/** Keeps a socket open for as long as someone is signed in, and falls back on polling where none gets through. */
class Live {
  readonly state = observable<LiveState>({ mode: "connecting" });
  readonly events = new Signal<ServerEvent>(reportError);
  /** Events may have been missed: read again. Comes before a new socket's first event, and at every poll. */
  readonly reconnected = new Signal(reportError);

  private socket: Socket | undefined;
  private opening: AbortController | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private poll: ReturnType<typeof setInterval> | undefined;
  private attempts = 0;
  private blocked = 0;

  /** Answers with the function that stops it. */
  start(): () => void {
    const running = new AbortController();
    const options = { signal: running.signal };
    addEventListener("online", () => this.wake(), options);
    addEventListener("offline", () => this.lose(), options);
    document.addEventListener("visibilitychange", () => document.hidden || this.wake(), options);
    void this.connect();
    return () => {
      running.abort();
      this.drop();
      this.become({ mode: "connecting" });
    };
  }

  /** Dropped unless a socket is open, so only for what need not arrive, such as typing. */
  send(event: ClientEventInput): void {
    this.socket?.send(event);
  }

  /** Checks the socket, or tries for one, without waiting for the next turn. */
  wake(): void {
    if (this.socket) this.socket.probe();
    else void this.connect();
  }

  private async connect(): Promise<void> {
    this.drop();
    const opening = new AbortController();
    this.opening = opening;
    const answer = await api.post("/ws-token", undefined, AbortSignal.timeout(LONGEST_RETRY_MS)).catch(() => undefined);
    if (opening.signal.aborted) return;
    if (!answer) return this.lose();
    this.socket = new Socket(answer.token, {
      up: () => this.onUp(),
      event: (event) => this.events.emit(event),
      down: (end) => this.onDown(end),
    });
  }

  private onUp(): void {
    this.attempts = this.blocked = 0;
    this.become({ mode: "live" });
    this.reconnected.emit();
  }

  private onDown({ wasUp, refusal }: SocketEnd): void {
    if (wasUp) this.become({ mode: "connecting" });
    else if (++this.blocked >= FAILURES_BEFORE_POLLING) this.become({ mode: "polling", refusal });
    this.tryLater();
  }

  private lose(): void {
    this.blocked = 0;
    this.become({ mode: "offline" });
    this.tryLater();
  }

  private tryLater(): void {
    this.drop();
    const wait = Math.min(FIRST_RETRY_MS * 2 ** this.attempts++, LONGEST_RETRY_MS);
    // Spread out, so that a whole team does not come back to a restarted server in the same instant.
    this.retry = setTimeout(() => this.connect(), wait * (0.5 + Math.random() / 2));
  }

  private drop(): void {
    clearTimeout(this.retry);
    this.opening?.abort();
    this.socket?.close();
    this.socket = undefined;
  }

  private become(state: LiveState): void {
    this.state.set(state);
    if (state.mode !== "polling") {
      clearInterval(this.poll);
      this.poll = undefined;
    } else if (this.poll === undefined) {
      this.poll = setInterval(() => this.reconnected.emit(), POLL_EVERY_MS);
      this.reconnected.emit();
    }
  }
}

export const live = new Live();
