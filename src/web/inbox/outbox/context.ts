import { createContext, use } from "react";
import { useObservable } from "../state";
import type { Unsent } from "./entries";
import type { Outbox } from "./outbox";

export const OutboxContext = createContext<Outbox | null>(null);

export function useOutbox(): Outbox {
  const outbox = use(OutboxContext);
  if (!outbox) throw new Error("This view needs somebody to be signed in.");
  return outbox;
}

export function useUnsent(conversationId: string): Unsent[] {
  return useObservable(useOutbox().entries.all).filter((entry) => entry.conversationId === conversationId);
}
