export interface VisitorIdentity {
  name?: string | null;
  email?: string | null;
  externalId?: string | null;
  metadata?: Record<string, unknown> | null;
  /** Hex HMAC-SHA256 of `externalId` under the application's identity secret, made on the site's server. */
  hmac?: string;
  /** In place of `hmac`: an HS256 JWT under the same secret, with `sub`, `exp` and optionally the other details. */
  token?: string;
}

export interface PorchEvents {
  open: undefined;
  close: undefined;
  /** A reply from staff. */
  message: { id: string; text: string; senderName: string };
  unread: { count: number };
  resolved: { conversationId: string };
  /** The server refused `identify`. */
  error: Error;
}

export interface PorchCommands {
  open(): void;
  close(): void;
  /** Closes the chat and takes the launcher away. `open` still works, for a site that has a button of its own. */
  hide(): void;
  show(): void;
  /** Returns a function that stops listening. */
  on<Name extends keyof PorchEvents>(name: Name, listener: (event: PorchEvents[Name]) => void): () => void;
  /** The details are held in the page until the visitor writes. */
  identify(identity: VisitorIdentity): void;
  /** Forgets the visitor and their conversations in this browser. Call it on logout. */
  reset(): void;
}

/** Such as `["identify", { name: "Ada" }]`. */
export type PorchCall = {
  [Name in keyof PorchCommands]: [Name, ...Parameters<PorchCommands[Name]>];
}[keyof PorchCommands];

export interface PorchApi extends PorchCommands {
  /** Makes calls, so that code which queues them works after the script has loaded too. */
  push(...calls: PorchCall[]): void;
}

declare global {
  interface Window {
    /** An array of queued calls until the script has loaded. */
    Porch?: PorchApi | PorchCall[];
  }
}
