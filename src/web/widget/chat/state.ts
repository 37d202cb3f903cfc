import type { Conversation } from "../../../protocol/conversations";
import type { Message } from "../../../protocol/messages";
import type { WidgetSettings } from "../../../protocol/widget";
import type { Phrase } from "../language";
import type { VisitorIdentity } from "../public-api";

/** A message that the feed has not brought back yet. */
export interface Outgoing {
  /** Its `clientMessageId`. */
  id: string;
  content: string;
  createdAt: string;
  status: "sending" | "waiting" | "sent" | "failed";
  /** Fixed before the first attempt, because the server recognizes a repeat only within one conversation. */
  conversationId?: string;
  files?: File[];
}

export interface State {
  settings?: Omit<WidgetSettings, "now" | "settings">;
  /** The server's clock minus this device's. */
  clockSkew: number;
  open: boolean;
  /** It was opened by the page's loading, and not by the visitor. */
  keepsPageFocus?: boolean;
  /** The site has taken the launcher away. */
  isHidden?: boolean;
  /** What was typed while the chat was loading, until the composer has taken it. */
  typedEarly?: string;
  conversation?: Pick<Conversation, "id" | "status" | "assignedToName">;
  /** In the server's order. Those of earlier conversations come first. */
  messages: Message[];
  hasEarlier: boolean;
  /** So that a slow answer cannot bring a deleted message back. */
  deleted: string[];
  outbox: Outgoing[];
  /** The ids of the replies that were unread on loading, and of all since. */
  replies: string[];
  lastRead?: string;
  typist?: string;
  /** The assignee's name, once the server has said that they are there, or null once it has said that nobody is. */
  answering?: string | null;
  asksForEmail?: boolean;
  handledBy?: "staff" | "bot";
  /** What the site has said of them, so that no form asks it again. */
  claimed?: VisitorIdentity;
  /** Picked for the next message. */
  files: File[];
  offline: boolean;
  notice?: [Phrase, (string | number)?];
  /** The message that the visitor is editing, or is asked about deleting. */
  changing?: { action: "edit" | "delete"; message: Message };
  email?: string;
  /** Their rating of this conversation. */
  score?: number;
}

export function unreadCount({ replies, lastRead = "", deleted }: State): number {
  return replies.slice(replies.indexOf(lastRead) + 1).filter((id) => !deleted.includes(id)).length;
}

type Listener = (state: State, before: State) => void;

/** Holds the state, and tells listeners once for each burst of changes. */
export class Store {
  state: State = {
    clockSkew: 0,
    open: false,
    messages: [],
    hasEarlier: false,
    deleted: [],
    outbox: [],
    files: [],
    replies: [],
    offline: false,
  };
  #told = this.state;
  readonly #listeners = new Set<Listener>();

  set(change: Partial<State>): void {
    if (this.state === this.#told) queueMicrotask(() => this.#tell());
    this.state = { ...this.state, ...change };
  }

  subscribe(listener: Listener, signal?: AbortSignal): void {
    this.#listeners.add(listener);
    signal?.addEventListener("abort", () => this.#listeners.delete(listener));
  }

  #tell(): void {
    const { state } = this;
    const told = this.#told;
    this.#told = state;
    for (const listener of this.#listeners) listener(state, told);
  }
}
