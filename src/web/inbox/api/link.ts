import type { ClientEventInput } from "../../../protocol/client-events";
import type { ServerEvent } from "../../../protocol/server-events";
import { apiUrl } from "./client";

const PING_EVERY_MS = 20_000;
const ANSWER_WITHIN_MS = 8000;

export interface LinkEnd {
  /** Whether the server ever let this socket in. */
  wasUp: boolean;
  /** The server's words, if it turned the socket away. */
  refusal: string | undefined;
}

interface LinkListener {
  up: () => void;
  event: (event: ServerEvent) => void;
  down: (end: LinkEnd) => void;
}

/** One WebSocket, from opening to its end. A link that stops answering counts as ended, however open it looks. */
export class Link {
  private readonly socket: WebSocket;
  private readonly heartbeat = setInterval(() => this.probe(), PING_EVERY_MS);
  private readonly end: LinkEnd = { wasUp: false, refusal: undefined };
  private deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(
    token: string,
    private readonly listener: LinkListener,
  ) {
    const url = new URL(apiUrl(`/ws?token=${token}`), location.href);
    url.protocol = url.protocol.replace("http", "ws");
    this.socket = new WebSocket(url);
    this.socket.onopen = () => this.probe();
    this.socket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    this.socket.onclose = () => this.fail();
    this.probe();
  }

  send(event: ClientEventInput): void {
    if (this.socket.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(event));
  }

  /** Asks for a sign of life. */
  probe(): void {
    this.send({ type: "ping" });
    this.deadline ??= setTimeout(() => this.fail(), ANSWER_WITHIN_MS);
  }

  close(): void {
    clearInterval(this.heartbeat);
    clearTimeout(this.deadline);
    this.socket.onopen = this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
  }

  private receive(event: ServerEvent): void {
    // The server opens a socket even to refuse it, so only another frame shows that it is in.
    if (event.type === "error" && !this.end.wasUp) {
      this.end.refusal = event.payload.message;
      return;
    }
    clearTimeout(this.deadline);
    this.deadline = undefined;
    if (!this.end.wasUp) {
      this.end.wasUp = true;
      this.listener.up();
    }
    this.listener.event(event);
  }

  private fail(): void {
    this.close();
    this.listener.down(this.end);
  }
}
