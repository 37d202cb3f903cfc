import { expect } from "bun:test";
import { Replica } from "../support/replica";

const IN_FLIGHT = 5;

/** A visitor who writes without a pause, as the protocol says to: whatever has no ack is sent again after a drop. */
export class Talker {
  /** Server ids, in the order of their acks. */
  acked = [];
  /** What a second tab of theirs has heard. */
  replica = new Replica();
  #unacked = [];
  #written = 0;
  #talking = true;

  constructor(visitor) {
    this.visitor = visitor;
  }

  /** Once for each life of the server. */
  async connect() {
    this.listener = await this.visitor.connect();
    this.listener.ws.onmessage = ({ data }) => {
      const event = JSON.parse(data);
      if (event.type === "pong") this.caughtUp.resolve();
      this.replica.apply(event);
    };
    this.listener.send("room:join", {
      conversationId: this.visitor.conversationId,
      lastMessageId: this.replica.lastMessageId,
    });

    this.socket = await this.visitor.connect();
    this.socket.ws.onmessage = ({ data }) => {
      const { type, payload } = JSON.parse(data);
      if (type !== "message:ack") return;
      expect(payload.clientMessageId).toBe(this.#unacked.shift().clientMessageId);
      this.acked.push(payload.serverMessageId);
      this.#write();
    };
    for (const message of this.#unacked) this.socket.send("message:send", message);
    this.#write();
  }

  /** Resolves to the close codes. */
  async dropped() {
    return (await Promise.all([this.socket.closed, this.listener.closed])).map(({ code }) => code);
  }

  /** Stops writing, and waits for the last ack and for the second tab to have heard everything. */
  async finish() {
    this.#talking = false;
    while (this.#unacked.length > 0) await Bun.sleep(5);
    this.caughtUp = Promise.withResolvers();
    this.listener.send("ping");
    await this.caughtUp.promise;
  }

  /** Every message that was written is stored once, in order, under the id of its ack. */
  async expectNothingLost() {
    const history = await this.visitor.history();
    const own = history.filter(({ senderId }) => senderId === this.visitor.id);
    expect(own.map(({ content }) => content)).toEqual(Array.from({ length: this.#written }, (_, n) => `Message ${n}`));
    expect(own.map(({ id }) => id)).toEqual(this.acked);
    const essence = ({ id, content, editedAt }) => ({ id, content, editedAt });
    expect(this.replica.messages.map(essence)).toEqual(history.map(essence));
  }

  #write() {
    while (this.#talking && this.#unacked.length < IN_FLIGHT) {
      const content = `Message ${this.#written++}`;
      const message = { conversationId: this.visitor.conversationId, content, clientMessageId: crypto.randomUUID() };
      this.#unacked.push(message);
      this.socket.send("message:send", message);
    }
  }
}

export async function startTalkers(count, newVisitor) {
  const talkers = Array.from({ length: count }, () => new Talker(newVisitor()));
  await Promise.all(talkers.map(({ visitor }) => visitor.start()));
  await Promise.all(talkers.map((talker) => talker.connect()));
  return talkers;
}

/** Resolves once each has had more acks. */
export async function progressOf(talkers, more = 10) {
  const targets = talkers.map(({ acked }) => acked.length + more);
  while (talkers.some(({ acked }, index) => acked.length < targets[index])) await Bun.sleep(2);
}
