export interface Person {
  /** In lower case. */
  address: string;
  /** Empty when the mail gives none. */
  name: string;
}

export interface MailFile {
  /** Where its bytes are. They have not been flushed to the disk. */
  path: string;
  /** Without folders or control characters, and never empty. */
  name: string;
  /** As the sender claims it. */
  type: string;
  size: number;
  /** Without angle brackets. */
  contentId: string | null;
  /** An image is `inline` if the new text has a place for it, and `quoted` if only the quoted text has. */
  place: "attached" | "inline" | "quoted";
}

/**
 * Why no person is taken to have written a mail. A `report` is a receipt or a warning of delay, which is no failure.
 * A `loop` is a mailbox's own mail coming back.
 */
export type AutomaticKind = "bounce" | "report" | "reply" | "list" | "generated" | "loop";

export interface Bounce {
  /** The ids that may be those of the failed mail, likeliest first. */
  messageIds: string[];
  /** Empty when the bounce names nobody. */
  failures: { recipient: string; status: string | null; reason: string }[];
}

/** What a mail says. Message ids are without their angle brackets, and keep their letter case. */
export interface Mail {
  /** Only an automatic mail can have an empty address here. */
  from: Person;
  replyTo: Person[];
  to: Person[];
  cc: Person[];
  /** Whom an answer should go to. Like `from`, it proves nothing. */
  customer: Person & { foundIn: "from" | "replyTo" | "forward" };
  subject: string;
  /** ISO 8601, by the sender's clock. */
  date: string | null;
  messageId: string | null;
  inReplyTo: string[];
  /** Oldest first. */
  references: string[];
  /** The new text. It is empty when the mail has only a subject or files. */
  text: string;
  /** The new text of an HTML mail, sanitized. `<span data-file="N">` stands where `files[N]` is to be shown. */
  html: string | null;
  quotedText: string;
  /** The original has more text than `text` and `quotedText` together. */
  truncated: boolean;
  files: MailFile[];
  automatic: AutomaticKind | null;
  /** False for automatic mail, and for a sender who asks for no automatic replies or does not read any. */
  mayAutoReply: boolean;
  bounce: Bounce | null;
  /** The same for two mails with the same Message-ID (or none), sender, subject, text and files. */
  fingerprint: string;
}

/** The team's own addresses, in any letter case. */
export interface Team {
  mailboxes: string[];
  /** When one of them forwards a mail, its author is the customer. */
  staff: string[];
}
