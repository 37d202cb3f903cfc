const WAIT_MS = 20_000;

/** A WebSocket client that keeps the events which no test has taken yet. */
export class TestSocket {
  events = [];
  #changed = Promise.withResolvers();
  #isClosed = false;

  static async open(url, headers = {}) {
    const socket = new TestSocket(new WebSocket(url, { headers }));
    await new Promise((resolve, reject) => {
      socket.ws.onopen = resolve;
      socket.ws.onerror = () => reject(new Error("The socket failed to open"));
    });
    return socket;
  }

  constructor(ws) {
    this.ws = ws;
    ws.onmessage = ({ data }) => {
      this.events.push(JSON.parse(data));
      this.#wake();
    };
    this.closed = new Promise((resolve) => {
      ws.onclose = ({ code, reason }) => {
        this.#isClosed = true;
        this.#wake();
        resolve({ code, reason });
      };
    });
  }

  send(type, payload) {
    this.ws.send(JSON.stringify({ type, payload }));
  }

  /** Takes the first event of this type, and answers with its payload. */
  async next(type) {
    return this.events.splice(await this.#indexOf(type), 1)[0].payload;
  }

  /** Takes every event that the server had sent by the time it read a ping. */
  async drain() {
    this.send("ping");
    return this.events.splice(0, (await this.#indexOf("pong")) + 1).slice(0, -1);
  }

  async close() {
    this.ws.close();
    await this.closed;
  }

  async #indexOf(type) {
    const deadline = Date.now() + WAIT_MS;
    const timer = setTimeout(() => this.#wake(), WAIT_MS + 10);
    try {
      for (;;) {
        const index = this.events.findIndex((event) => event.type === type);
        if (index !== -1) return index;
        if (this.#isClosed || Date.now() >= deadline) {
          throw new Error(`No ${type} event came. Waiting: ${JSON.stringify(this.events).slice(0, 2000)}`);
        }
        await this.#changed.promise;
      }
    } finally {
      clearTimeout(timer);
    }
  }

  #wake() {
    this.#changed.resolve();
    this.#changed = Promise.withResolvers();
  }
}
