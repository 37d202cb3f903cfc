import type { Identity } from "../../../protocol/widget";
import type { VisitorIdentity } from "../public-api";
import { isTemporary } from "./api";
import type { Parts } from "./parts";

/** Who the site says the visitor is. The server hears of it only once there is a conversation to attach it to. */
export class IdentityKeeper {
  readonly #parts: Parts;
  readonly #onRefusal: (error: Error) => void;
  #claimed: VisitorIdentity = {};
  #isDue = false;
  #delivering: Promise<void> = Promise.resolve();

  constructor(parts: Parts, onRefusal: (error: Error) => void) {
    this.#parts = parts;
    this.#onRefusal = onRefusal;
  }

  /** On a shared computer, the next person to log in must not find the last one's conversation. */
  isSomeoneElse({ externalId }: VisitorIdentity): boolean {
    const known = this.#claimed.externalId ?? this.#parts.storage.get("externalId");
    return Boolean(known && externalId && String(known) !== String(externalId));
  }

  claim(identity: VisitorIdentity): void {
    // What cannot be JSON throws here, at the caller, instead of holding up messages. A site that knows no address must
    // not clear the one that the visitor left in the chat.
    const copy: VisitorIdentity = JSON.parse(JSON.stringify({ ...identity, email: identity.email || undefined }));
    this.#claimed = { ...this.#claimed, ...copy };
    this.#isDue = true;
    if (identity.email) this.#parts.store.set({ email: identity.email });
    // What cannot be delivered now goes out before the next message.
    if (this.#parts.storage.get("conversation")) this.deliver().catch(() => {});
  }

  /** One claim after the other. It rejects only for what may pass, because a refused claim must not hold up the chat. */
  deliver(): Promise<void> {
    const next = (): Promise<void> => this.#deliverIfDue();
    this.#delivering = this.#delivering.then(next, next);
    return this.#delivering;
  }

  /** The signature goes along, so that the visitor stays verified. */
  async leaveEmail(email: string): Promise<void> {
    await this.deliver();
    await this.#post({ ...this.#claimed, email });
    this.#claimed.email = email;
  }

  async #deliverIfDue(): Promise<void> {
    if (!this.#isDue) return;
    const claimed = this.#claimed;
    const { store, storage } = this.#parts;
    if (claimed.externalId) storage.set("externalId", claimed.externalId);
    this.#isDue = false;
    try {
      await this.#post(claimed);
    } catch (error) {
      if (isTemporary(error)) {
        this.#isDue = true;
        throw error;
      }
      if (this.#claimed === claimed) this.#claimed = {};
      store.set({ email: storage.get("email") });
      this.#onRefusal(error as Error);
    }
  }

  async #post(claim: VisitorIdentity): Promise<void> {
    const { api, store, storage } = this.#parts;
    const { identity } = await api.json<{ identity: Identity }>("POST", "/identify", claim);
    const email = identity.email ?? undefined;
    storage.set("email", email);
    store.set({ email });
  }
}
