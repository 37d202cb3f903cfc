import type { Translate } from "../../i18n/translator";
import type { Transaction } from "../../store/writer";

interface Wording {
  subject: string;
  text: string;
}

export function inviteEmail(t: Translate, name: string, link: string): Wording {
  return {
    subject: t("{name} invited you to Porch", { name }),
    text: [
      t("{name} has invited you to Porch, where the team answers its customers. Choose a password to join:", { name }),
      link,
      t("The link works once, within seven days. If you did not expect it, ignore this email."),
    ].join("\n\n"),
  };
}

export function resetEmail(t: Translate, link: string): Wording {
  return {
    subject: t("Reset your Porch password"),
    text: [
      t("Someone asked to reset your Porch password. Choose a new one here:"),
      link,
      t("The link works once, within an hour. If it was not you, ignore this email: your password stays as it is."),
    ].join("\n\n"),
  };
}

/** How these leave: an email is sent if and only if its write is committed. */
export interface AccountMail {
  readonly enabled: boolean;
  queue(tx: Transaction, email: Wording & { organizationId: string; to: string }): void;
}
