import { useMemo } from "react";
import { useSearchParams } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import { withQuery } from "../api";
import { t } from "../i18n";

export const VIEWS = {
  waiting: { label: t("Waiting"), status: "pending" },
  mine: { label: t("Mine"), status: "active" },
  open: { label: t("All open"), status: "pending,active" },
  resolved: { label: t("Resolved"), status: "closed" },
} as const;

export type View = keyof typeof VIEWS;

/** Each way to narrow or order a view, with its name in the address. */
const PARAMETERS = {
  applicationId: "application",
  labelId: "label",
  assignedTo: "assignee",
  teamId: "team",
  priority: "priority",
  channel: "channel",
  /** `snoozed` and `bot` are kept out of the open views until they are asked for. `mentions` replaces the list. */
  only: "only",
  sort: "sort",
} as const;

export type Narrowing = keyof typeof PARAMETERS;
export type Filter = { view: View } & Partial<Record<Narrowing, string>>;

const NARROWINGS = Object.keys(PARAMETERS) as Narrowing[];
const PRIORITY_ORDER = ["urgent", "high", null, "low"];

/** The filter lives in the URL, and nowhere else. */
export function useFilter(): Filter {
  const [params] = useSearchParams();
  // Bookmarks may name a view by its status on the wire.
  const view = params.get("view")?.replace(/^closed$/, "resolved") ?? "";
  const narrowings = NARROWINGS.map((field) => [field, params.get(PARAMETERS[field])?.toLowerCase() || undefined]);
  return { view: Object.hasOwn(VIEWS, view) ? (view as View) : "open", ...Object.fromEntries(narrowings) };
}

/** The same object for as long as the filter says the same. */
export function useSameFilter(filter: Filter): Filter {
  const text = JSON.stringify(filter);
  return useMemo(() => JSON.parse(text), [text]);
}

export function isNarrowed(filter: Filter): boolean {
  return NARROWINGS.some((field) => filter[field]);
}

export function inboxUrl(filter: Filter, conversationId?: string): string {
  const query = Object.fromEntries(NARROWINGS.map((field) => [PARAMETERS[field], filter[field]]));
  return withQuery(conversationId ? `/inbox/${conversationId}` : "/inbox", {
    view: filter.view === "open" ? undefined : filter.view,
    ...query,
  });
}

export function queuePath(filter: Filter, limit: number, cursor?: number | null): string {
  const { view, only, ...narrowing } = filter;
  return withQuery("/conversations", {
    ...narrowing,
    status: VIEWS[view].status,
    assignedTo: view === "mine" ? "me" : filter.assignedTo,
    snoozed: only === "snoozed",
    handledBy: handlerOf(filter),
    sort: sortOf(filter),
    limit,
    cursor,
  });
}

/** Whether the server would list it under `queuePath`. */
export function matches(conversation: StaffConversation, filter: Filter, myId: string): boolean {
  const wanted = {
    ...filter,
    assignedTo: filter.view === "mine" ? myId : filter.assignedTo,
    handledBy: handlerOf(filter),
  };
  const fields = ["applicationId", "assignedTo", "teamId", "priority", "channel", "handledBy"] as const;
  return (
    VIEWS[filter.view].status.includes(conversation.status) &&
    fields.every((field) => !wanted[field] || conversation[field] === wanted[field]) &&
    (filter.only === "snoozed") === (conversation.snoozedUntil !== null) &&
    (!filter.labelId || conversation.labelIds.includes(filter.labelId))
  );
}

/** The order in which the server lists them. */
export function orderOf(filter: Filter): (one: StaffConversation, other: StaffConversation) => number {
  const sort = sortOf(filter);
  const compare = (one: string, other: string): number => Number(one > other) - Number(one < other);
  if (sort === "recent") return (one, other) => compare(other.updatedAt, one.updatedAt);
  const keyOf = ({ priority, waitingSince, createdAt }: StaffConversation): string =>
    `${sort === "priority" ? PRIORITY_ORDER.indexOf(priority) : ""} ${waitingSince ?? `~${createdAt}`}`;
  return (one, other) => compare(keyOf(one), keyOf(other));
}

export function sortOf({ sort, view }: Filter): string {
  return sort ?? (view === "waiting" ? "waiting" : "recent");
}

function handlerOf({ only, view }: Filter): string | undefined {
  if (only === "bot") return "bot";
  return view === "resolved" ? undefined : "staff";
}
