/** What a client written to the protocol knows of one conversation, from its events alone. */
export class Replica {
  messages = [];
  status = "pending";
  assignedTo = null;

  /** Its cursor. An id that the server does not know syncs from the start. */
  lastMessageId = crypto.randomUUID();

  apply({ type, payload }) {
    if (type === "message:new") this.#add([payload]);
    if (type === "messages:sync") this.#add(payload.messages);
    if (type === "message:deleted") this.messages = this.messages.filter(({ id }) => id !== payload.messageId);
    if (type === "message:edited") {
      const { messageId, contentText, ...fields } = payload;
      this.messages = this.messages.map((each) => (each.id === messageId ? { ...each, ...fields, contentText } : each));
    }
    if (type === "conversation:accepted") Object.assign(this, { status: "active", assignedTo: payload.assignedTo });
    if (type === "conversation:released") Object.assign(this, { status: "pending", assignedTo: null });
    if (type === "conversation:resolved") this.status = "closed";
  }

  /** It does not deduplicate: a message delivered twice shows. */
  #add(messages) {
    this.messages.push(...messages);
    this.lastMessageId = messages.at(-1)?.id ?? this.lastMessageId;
  }
}
