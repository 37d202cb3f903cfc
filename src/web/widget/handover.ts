import type { Site } from "./chat/api";
import type { State } from "./chat/state";
import type { Lent } from "./loader/lent";
import type { Person, PersonListener } from "./person/person";
import type { PorchEvents } from "./public-api";

/**
 * What `widget.js` and `widget/chat.js` know of each other. A browser may run one from before an upgrade with the other
 * from after it, so this, `Lent`, `Person` and `VisitorStorage` may gain members and never lose or change one.
 */
export interface Handover {
  site: Site;
  lent: Lent;
  person: Person;
  emit: Emit;
  /** As the server answered. */
  settings: Partial<State>;
  /** From `data-lang`. */
  language: string | undefined;
  isHidden: boolean;
  /** Another tab has started a chat. That it is open there does not open it here. */
  staysClosed?: boolean;
}

/** Stands for Enter in what was typed while the chat was loading. */
export const SEND_KEY = "\r";

export interface Running extends PersonListener {
  /** Resolves once it is on the page. */
  drawn: Promise<void>;
  /** Without `focus`, the page keeps it. `typed` is what the visitor wrote while the chat was loading. */
  setOpen(open: boolean, options?: { focus?: boolean; typed?: string }): void;
  setHidden(hidden: boolean): void;
}

export type Emit = <Name extends keyof PorchEvents>(name: Name, detail?: PorchEvents[Name]) => void;
