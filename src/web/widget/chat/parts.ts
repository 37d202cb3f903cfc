import type { Api } from "./api";
import type { Store } from "./state";
import type { VisitorStorage } from "./storage";

/** What the pieces of one visitor's chat share. */
export interface Parts {
  api: Api;
  store: Store;
  storage: VisitorStorage;
  /** Aborts when the visitor is forgotten. */
  signal: AbortSignal;
}
