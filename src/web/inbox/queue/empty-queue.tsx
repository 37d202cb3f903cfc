import { Archive, Coffee, Inbox, ListFilter } from "lucide-react";
import type { ReactNode } from "react";
import { useApplications, useMe } from "../api";
import { EmptyState, LinkButton } from "../ui";
import { type Filter, inboxUrl, isNarrowed } from "./filter";

const EMPTY = {
  waiting: { icon: Coffee, title: "Nobody is waiting", text: "Conversations show here until someone accepts them." },
  mine: {
    icon: Coffee,
    title: "Nothing is assigned to you",
    text: "Reply to a waiting conversation to make it yours.",
  },
  open: { icon: Inbox, title: "No open conversations", text: "When a visitor writes, it shows here at once." },
  resolved: { icon: Archive, title: "Nothing is resolved yet", text: "Resolved conversations are kept here." },
};

export function EmptyQueue({ filter }: { filter: Filter }): ReactNode {
  const { view } = filter;
  const isAdmin = useMe().role === "admin";
  const setup = useApplications().length === 0 ? "/welcome" : "/settings/applications";
  if (isNarrowed({ ...filter, sort: undefined })) {
    const clear = <LinkButton href={inboxUrl({ view })}>Clear the filter</LinkButton>;
    return <EmptyState icon={ListFilter} title="Nothing matches this filter" action={clear} />;
  }
  const { icon, title, text } = EMPTY[view];
  const connect = isAdmin && view === "open" && <LinkButton href={setup}>Connect a site</LinkButton>;
  return (
    <EmptyState icon={icon} title={title} action={connect}>
      {text}
    </EmptyState>
  );
}
