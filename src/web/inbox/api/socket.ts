import type { ClientEventInput } from "../../../protocol/client-events";
import type { ServerEvent } from "../../../protocol/server-events";
import { apiUrl } from "./client";

const PING_EVERY_MS = 20_000;
const ANSWER_WITHIN_MS = 8000;

export interface SocketEnd {
  /** Whether the server ever let this socket in. */
  wasUp: boolean;
  /** The server's words, if it turned the socket away. */
  refusal: string | undefined;
}

interface SocketListener {
  up: () => void;
  event: (event: ServerEvent) => void;
  down: (end: SocketEnd) => void;
}

/** One WebSocket, from opening to its end. A socket that stops answering counts as ended, however open it looks. */
export class Socket {
  private readonly webSocket: WebSocket;
  private readonly heartbeat = setInterval(() => this.probe(), PING_EVERY_MS);
  private readonly end: SocketEnd = { wasUp: false, refusal: undefined };
  private deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(
    token: string,
    private readonly listener: SocketListener,
  ) {
    const url = new URL(apiUrl(`/ws?token=${token}`), location.href);
    url.protocol = url.protocol.replace("http", "ws");
    this.webSocket = new WebSocket(url);
    this.webSocket.onopen = () => this.probe();
    this.webSocket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    this.webSocket.onclose = () => this.fail();
    this.probe();
  }

  send(event: ClientEventInput): void {
    if (this.webSocket.readyState === WebSocket.OPEN) this.webSocket.send(JSON.stringify(event));
  }

  /** Asks for a sign of life. */
  probe(): void {
    this.send({ type: "ping" });
    this.deadline ??= setTimeout(() => this.fail(), ANSWER_WITHIN_MS);
  }

  close(): void {
    clearInterval(this.heartbeat);
    clearTimeout(this.deadline);
    this.webSocket.onopen = this.webSocket.onmessage = this.webSocket.onclose = null;
    this.webSocket.close();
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
