import type { Links } from "./links";
import type { SmtpSettings } from "./settings";

export interface EmailContext {
  /** Nothing, when email is off. */
  smtp: SmtpSettings | undefined;
  notifyAfterMs: number;
  links: Links;
  /** The last change before email was turned on. */
  sinceSeq: number;
  wake(): void;
}
