// A black-box client for any server that speaks the visitor protocol.

export interface Target {
  url: string;
  key: string;
  app: string;
  pid: number;
}

export const ORIGIN = "http://localhost";

export class Visitor {
  conversation = "";
  /** Headers beyond a visitor's own, such as the address that a proxy would add. */
  more: Record<string, string> = {};

  constructor(
    private readonly target: Target,
    readonly id: string = crypto.randomUUID(),
  ) {}

  async call(method: string, path: string, body?: object): Promise<string> {
    const response = await fetch(this.target.url + path, {
      method,
      body: body && JSON.stringify(body),
      headers: {
        authorization: `Bearer ${this.target.key}`,
        "x-app-id": this.target.app,
        "x-visitor-id": this.id,
        origin: ORIGIN,
        "content-type": "application/json",
        ...this.more,
      },
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`);
    return text;
  }

  get messagesPath(): string {
    return `/api/v1/conversations/${this.conversation}/messages`;
  }

  async start(): Promise<this> {
    this.conversation = JSON.parse(await this.call("POST", "/api/v1/conversations", {})).conversation.id;
    return this;
  }

  async join(lastMessageId?: string): Promise<WebSocket> {
    const { token } = JSON.parse(await this.call("POST", "/api/v1/ws-token", {}));
    const join = { type: "room:join", payload: { conversationId: this.conversation, lastMessageId } };
    return openSocket(this.target, token, [join], this.more);
  }
}

/** Resolves once the server has handled `first`. */
export async function openSocket(target: Target, token: string, first: object[], headers = {}): Promise<WebSocket> {
  const url = `${target.url.replace("http", "ws")}/v1/ws?token=${token}`;
  const socket = new WebSocket(url, { headers: { origin: ORIGIN, ...headers } });
  await new Promise<void>((resolve, reject) => {
    socket.onerror = () => reject(new Error("the socket failed to open"));
    socket.onmessage = ({ data }) => {
      const { type } = JSON.parse(data);
      if (type === "pong") resolve();
      if (type === "error") reject(new Error(data));
    };
    socket.onopen = () => {
      for (const event of [...first, { type: "ping" }]) socket.send(JSON.stringify(event));
    };
  });
  return socket;
}

export function startVisitors(target: Target, count: number): Promise<Visitor[]> {
  return Promise.all(Array.from({ length: count }, () => new Visitor(target).start()));
}
