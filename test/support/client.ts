import { TestSocket } from "./socket";

/** A visitor or a staff member, through the public API alone. `server` has a `url`. */
export class Client {
  /** What `send`, `join` and the like act on. */
  conversationId = "";

  constructor(server, headers, details = {}) {
    this.server = server;
    this.headers = headers;
    Object.assign(this, details);
  }

  /** The same person, acting on another conversation. */
  in(conversationId) {
    return Object.assign(new Client(this.server, this.headers), this, { conversationId });
  }

  /** `path` is under `/api/v1`. A string, bytes or a stream is sent as it is; a header set to null is left out. */
  async request(method, path, body, headers = {}) {
    const isRaw = typeof body === "string" || body instanceof Uint8Array || body instanceof ReadableStream;
    const all = Object.entries({ "content-type": "application/json", ...this.headers, ...headers });
    const response = await fetch(`${this.server.url}/api/v1${path}`, {
      method,
      headers: all.filter(([, value]) => value !== null),
      body: isRaw ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get("content-type")?.includes("json");
    return {
      status: response.status,
      headers: response.headers,
      body: await (isJson ? response.json() : response.bytes()),
    };
  }

  /** As `request`, but answers with the body alone and throws unless it succeeded. */
  async ok(method, path, body, headers) {
    const response = await this.request(method, path, body, headers);
    if (response.status >= 300)
      throw new Error(`${method} ${path}: ${response.status} ${JSON.stringify(response.body)}`);
    return response.body;
  }

  get path() {
    return `/conversations/${this.conversationId}`;
  }

  async start(body = {}) {
    const { conversation } = await this.ok("POST", "/conversations", body);
    this.conversationId = conversation.id;
    return conversation;
  }

  async conversation() {
    return (await this.ok("GET", this.path)).conversation;
  }

  /** `accept`, `leave`, `resolve` or `transfer`. */
  async act(action, body) {
    return (await this.ok("POST", `${this.path}/${action}`, body)).conversation;
  }

  async send(content) {
    return (await this.ok("POST", `${this.path}/messages`, asBody(content))).message;
  }

  async edit(message, content) {
    return (await this.ok("PATCH", `${this.path}/messages/${message.id}`, asBody(content))).message;
  }

  delete(message) {
    return this.ok("DELETE", `${this.path}/messages/${message.id}`);
  }

  /** All of it, oldest first. */
  async history() {
    const all = [];
    for (;;) {
      const after = all.length > 0 ? `&after=${all.at(-1).id}` : "";
      const { messages } = await this.ok("GET", `${this.path}/messages?limit=100${after}`);
      all.push(...messages);
      if (messages.length < 100) return all;
    }
  }

  async socketToken() {
    return (await this.ok("POST", "/ws-token")).token;
  }

  async connect(token) {
    const url = `${this.server.url.replace("http", "ws")}/v1/ws?token=${token ?? (await this.socketToken())}`;
    return TestSocket.open(url, this.headers.origin ? { origin: this.headers.origin } : {});
  }

  /** Connects and joins. What the join replayed is waiting in the socket's `events`. */
  async join(payload = {}) {
    const socket = await this.connect();
    socket.send("room:join", { conversationId: this.conversationId, ...payload });
    socket.send("ping");
    await socket.next("pong");
    return socket;
  }
}

function asBody(content) {
  return typeof content === "string" ? { content } : content;
}

export function visitorOf(server, { appId, apiKey, origin }, id = crypto.randomUUID()) {
  const headers = { authorization: `Bearer ${apiKey}`, "x-app-id": appId, "x-visitor-id": id, origin };
  return new Client(server, headers, { id });
}

export function staffWith(server, token, details) {
  return new Client(server, { authorization: `Bearer ${token}` }, details);
}
