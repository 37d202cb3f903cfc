import type { ClientEventInput } from "../../../protocol/client-events";
import type { ServerEvent } from "../../../protocol/server-events";
import { type Api, refusalCode } from "./api";
import { backoff, Timer } from "./backoff";

export interface FeedListener {
  onEvent(event: ServerEvent): void;
  onReachable(reachable: boolean): void;
  /** The conversation was erased. */
  onGone(): void;
}

const POLL_MS = 2500;
const POLL_HIDDEN_MS = 15_000;
const PING_MS = 25_000;
const PONG_MS = 6000;

/** Everything that happens in one conversation, in order: over a socket while there is one, by polling otherwise. */
export class Feed {
  readonly #api: Api;
  readonly #conversationId: string;
  #cursor: string;
  readonly #listener: FeedListener;
  readonly #stopped = new AbortController();
  readonly #timer = new Timer(this.#stopped.signal);
  #socket: WebSocket | undefined;
  #connecting = false;
  #connectAt = 0;
  #socketFailures = 0;
  #pollFailures = 0;
  /** Raised to disown a poll under way, whose answer would be older than what is coming. */
  #round = 0;

  /** `cursor` is the last message that we have. An id that is no message's means "from the start". */
  constructor(api: Api, conversationId: string, cursor: string, listener: FeedListener) {
    this.#api = api;
    this.#conversationId = conversationId;
    this.#cursor = cursor;
    this.#listener = listener;
    this.check();
  }

  /** Makes sure that we are still hearing from the server. */
  check(): void {
    if (this.#send({ type: "ping" })) this.#timer.set(PONG_MS, () => this.restart());
    else void this.#poll();
  }

  /** After sleep or a change of network, a socket can look open and be dead. */
  restart(): void {
    this.#dropSocket();
    this.#connectAt = 0;
    this.check();
  }

  typing(isTyping: boolean): void {
    this.#send({ type: isTyping ? "typing:start" : "typing:stop", payload: { conversationId: this.#conversationId } });
  }

  stop(): void {
    this.#stopped.abort();
    this.#round++;
    this.#dropSocket();
  }

  async #poll(): Promise<void> {
    const round = ++this.#round;
    const path = `/conversations/${this.#conversationId}/changes?lastMessageId=${this.#cursor}`;
    this.#timer.clear();
    try {
      const { events, hasMore } = await this.#api.json<{ events: ServerEvent[]; hasMore: boolean }>("GET", path);
      if (round !== this.#round) return;
      this.#pollFailures = 0;
      for (const event of events) this.#receive(event);
      this.#listener.onReachable(true);
      this.#timer.set(hasMore ? 0 : document.hidden ? POLL_HIDDEN_MS : POLL_MS, () => this.check());
      if (!this.#socket && !this.#connecting && Date.now() >= this.#connectAt) void this.#connect();
    } catch (error) {
      if (round !== this.#round) return;
      if (refusalCode(error) === "not_found") return this.#listener.onGone();
      this.#listener.onReachable(refusalCode(error) === "rate_limit_exceeded");
      this.#timer.set(backoff(this.#pollFailures++, 30_000), () => this.check());
    }
  }

  async #connect(): Promise<void> {
    this.#connecting = true;
    this.#connectAt = Date.now() + backoff(this.#socketFailures++, 120_000);
    const socket = await this.#api.openSocket().catch(() => undefined);
    this.#connecting = false;
    this.#socket = socket;
    if (!socket || this.#stopped.signal.aborted) return this.#dropSocket();

    socket.onopen = () => {
      this.#round++;
      this.#send({ type: "room:join", payload: { conversationId: this.#conversationId, lastMessageId: this.#cursor } });
      this.check();
    };
    socket.onmessage = ({ data }) => {
      const event: ServerEvent = JSON.parse(data);
      if (event.type === "error") return this.#fallBack();
      if (event.type === "messages:sync") this.#socketFailures = 0;
      this.#timer.set(PING_MS, () => this.check());
      this.#receive(event);
    };
    socket.onclose = () => this.#fallBack();
  }

  #fallBack(): void {
    this.#dropSocket();
    this.#timer.set(backoff(0, 1000), () => this.check());
  }

  #receive(event: ServerEvent): void {
    if (event.type === "message:new") this.#cursor = event.payload.id;
    if (event.type === "messages:sync") this.#cursor = event.payload.messages.at(-1)?.id ?? this.#cursor;
    this.#listener.onEvent(event);
  }

  #send(event: ClientEventInput): boolean {
    if (this.#socket?.readyState !== 1) return false;
    this.#socket.send(JSON.stringify(event));
    return true;
  }

  #dropSocket(): void {
    const socket = this.#socket;
    if (!socket) return;
    this.#socket = undefined;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
  }
}
