import { randomId } from "../person/random-id";
import { readItem, SDK_VISITOR, type VisitorStorage } from "../person/storage";

const UUID_V4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i;

/** The headers that say which visitor this is. The first call makes them. */
export class Credentials {
  readonly #storage: VisitorStorage;
  #headers: Record<string, string> = {};

  constructor(storage: VisitorStorage) {
    this.#storage = storage;
  }

  headers(): Record<string, string> {
    const storage = this.#storage;
    // What is under way when a person is forgotten must not go out as the next one.
    if (this.#headers["X-Visitor-Id"] && storage.isOutdated()) return this.#headers;
    const id = storage.get("visitor") ?? this.#create();
    const secret = storage.get(`secret:${id}`);
    this.#headers = { "X-Visitor-Id": id, ...(secret && { "X-Visitor-Secret": secret }) };
    return this.#headers;
  }

  /** Whether there was a visitor of the SDK to take over. They get no secret, since the SDK cannot send one. */
  takeOver(): boolean {
    const id = readItem(SDK_VISITOR) ?? "";
    if (this.#storage.get("visitor") || !UUID_V4.test(id)) return false;
    this.#storage.set("visitor", id.toLowerCase());
    return true;
  }

  #create(): string {
    const id = randomId();
    this.#storage.set(`secret:${id}`, randomId());
    this.#storage.set("visitor", id);
    return id;
  }
}
