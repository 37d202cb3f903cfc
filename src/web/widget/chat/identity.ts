import type { Identity } from "../../../protocol/widget";
import type { VisitorIdentity } from "../public-api";
import { isTemporary, type Refused } from "./api";
import type { Parts } from "./parts";

/** Who the site says the visitor is. The server hears of it only once there is a conversation to attach it to. */
export class IdentityKeeper {
  readonly #parts: Parts;
  readonly #onRefusal: (error: Error) => void;
  #claimed: VisitorIdentity = {};
  #isDue = false;
  isSigned = false;
  #inspect: ((identity: Identity) => void) | undefined;
  #delivering: Promise<void> = Promise.resolve();

  constructor(parts: Parts, onRefusal: (error: Error) => void) {
    this.#parts = parts;
    this.#onRefusal = onRefusal;
  }

  claim(identity: VisitorIdentity): void {
    this.#claimed = { ...this.#claimed, ...identity };
    this.#isDue = true;
    this.isSigned ||= Boolean(identity.hmac ?? identity.token);
    if (identity.email) this.#parts.store.set({ email: identity.email });
    // What cannot be delivered now goes out before the next message.
    const { storage } = this.#parts;
    if (storage.get("visitor") && storage.get("conversation")) this.deliver().catch(() => {});
  }

  /** One claim after the other. It rejects only for what may pass, because a refused claim must not hold up the chat. */
  deliver(): Promise<void> {
    const next = (): Promise<void> => this.#deliverIfDue();
    this.#delivering = this.#delivering.then(next, next);
    return this.#delivering;
  }

  /** What the visitor says of themselves. The signature goes along, so that the visitor stays verified. */
  async add({ metadata, ...details }: VisitorIdentity): Promise<void> {
    await this.deliver();
    const added = { ...details, ...(metadata && { metadata: { ...this.#claimed.metadata, ...metadata } }) };
    await this.#post({ ...this.#claimed, ...added });
    Object.assign(this.#claimed, added);
  }

  /** Asks whom the server knows this visitor as, before any claim can label the wrong person. */
  inspect(use: (identity: Identity) => void): void {
    this.#inspect = use;
  }

  /** Resolves once `inspect` has had its answer. */
  async inspected(): Promise<void> {
    if (!this.#inspect) return;
    const { identity } = await this.#parts.api.json<{ identity: Identity }>("POST", "/identify", {});
    this.#inspect?.(identity);
    this.#inspect = undefined;
  }

  async #deliverIfDue(): Promise<void> {
    const { store, storage } = this.#parts;
    await this.inspected();
    while (this.#isDue) {
      const claimed = this.#claimed;
      this.#isDue = false;
      try {
        await this.#post(claimed);
      } catch (error) {
        this.#isDue ||= isTemporary(error);
        if (isTemporary(error)) throw error;
        if (this.#claimed === claimed) this.#dropRefused(error as Refused);
        store.set({ email: storage.get("email") });
        this.#onRefusal(error as Error);
      }
    }
  }

  /** A bad detail costs no other. A wrong signature casts doubt on all of them. */
  #dropRefused({ body }: Refused): void {
    const [field = ""] = body.error === "bad_request" ? (body.field ?? "").split(".") : [];
    const isDetail = (key: string): boolean => key === field || (key === "hmac" && field === "externalId");
    const all = Object.entries(this.#claimed);
    const rest = all.filter(([key]) => !isDetail(key));
    this.#isDue = rest.length < all.length;
    this.#claimed = this.#isDue ? Object.fromEntries(rest) : {};
  }

  async #post(claim: VisitorIdentity): Promise<void> {
    const { api, store, storage } = this.#parts;
    const { identity } = await api.json<{ identity: Identity }>("POST", "/identify", claim);
    // A token expires, and would then cost the next change. What it proved stays with the server.
    if (claim.token === this.#claimed.token) delete this.#claimed.token;
    const email = identity.email ?? undefined;
    storage.set("email", email);
    store.set({ email });
  }
}
