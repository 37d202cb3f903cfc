import type { Transaction } from "../../store/writer";
import type { Core } from "../core";
import type { EmailContext } from "./email/kind";
import { enqueue } from "./outbox/entries";

export interface AccountEmail {
  organizationId: string;
  to: string;
  subject: string;
  text: string;
}

/** How the rest of Porch sends an email, such as an invite. */
export class Mail {
  constructor(
    private readonly core: Core,
    private readonly context: Pick<EmailContext, "smtp" | "wake">,
  ) {}

  /** Whether an SMTP server is set. */
  get enabled(): boolean {
    return this.context.smtp !== undefined;
  }

  /** The email leaves if and only if the write is committed. Does nothing unless `enabled`. */
  queue(tx: Transaction, { organizationId, to, subject, text }: AccountEmail): void {
    if (!this.enabled) return;
    enqueue(this.core, tx, { kind: "account", organizationId, recipient: to, subject, text });
    tx.afterCommit(this.context.wake);
  }
}
