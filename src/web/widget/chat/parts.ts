import type { VisitorStorage } from "../person/storage";
import type { Api } from "./api";
import type { Credentials } from "./credentials";
import type { Store } from "./state";

/** What the pieces of one visitor's chat share. */
export interface Parts {
  api: Api;
  credentials: Credentials;
  store: Store;
  storage: VisitorStorage;
  /** Aborts when the visitor is forgotten. */
  signal: AbortSignal;
}
