import type { Actions } from "../chat/actions";
import type { State, Store } from "../chat/state";
import type { Language } from "../language";

export interface ViewContext {
  store: Store;
  actions: Actions;
  language: Language;
  /** Aborts when the view is taken off the page. */
  signal: AbortSignal;
}

/** A state that can be drawn. */
export type Ready = State & Required<Pick<State, "settings">>;

/** An element that is made once, and brought up to date with each state. */
export interface Piece {
  node: HTMLElement;
  update(state: Ready): void;
}
