import { useSearchParams } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import { withQuery } from "../api";

export const VIEWS = {
  waiting: { label: "Waiting", status: "pending" },
  mine: { label: "Mine", status: "active" },
  open: { label: "All open", status: "pending,active" },
  resolved: { label: "Resolved", status: "closed" },
} as const;

export type View = keyof typeof VIEWS;

export interface Filter {
  view: View;
  applicationId?: string;
  labelId?: string;
}

/** The filter lives in the URL, and nowhere else. */
export function useFilter(): Filter {
  const [params] = useSearchParams();
  // Bookmarks may name a view by its status on the wire.
  const view = params.get("view")?.replace(/^closed$/, "resolved") ?? "";
  return {
    view: Object.hasOwn(VIEWS, view) ? (view as View) : "open",
    applicationId: params.get("application")?.toLowerCase() || undefined,
    labelId: params.get("label")?.toLowerCase() || undefined,
  };
}

export function inboxUrl({ view, applicationId, labelId }: Filter, conversationId?: string): string {
  const query = { view: view === "open" ? undefined : view, application: applicationId, label: labelId };
  return withQuery(conversationId ? `/inbox/${conversationId}` : "/inbox", query);
}

export function queuePath({ view, ...narrowing }: Filter, limit: number, cursor?: number | null): string {
  const assignedTo = view === "mine" ? "me" : undefined;
  return withQuery("/conversations", { status: VIEWS[view].status, assignedTo, ...narrowing, limit, cursor });
}

/** Whether the server would list it under `queuePath`. */
export function matches(conversation: StaffConversation, filter: Filter, myId: string): boolean {
  return (
    VIEWS[filter.view].status.includes(conversation.status) &&
    (filter.view !== "mine" || conversation.assignedTo === myId) &&
    (!filter.applicationId || conversation.applicationId === filter.applicationId) &&
    (!filter.labelId || conversation.labelIds.includes(filter.labelId))
  );
}
