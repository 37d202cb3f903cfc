import { Archive, Coffee, Inbox, ListFilter } from "lucide-react";
import type { ReactNode } from "react";
import { useApplications, useMe } from "../api";
import { t } from "../i18n";
import { EmptyState, LinkButton } from "../ui";
import { type Filter, inboxUrl, isNarrowed } from "./filter";

const EMPTY = {
  waiting: {
    icon: Coffee,
    title: t("Nobody is waiting"),
    text: t("Conversations show here until someone accepts them."),
  },
  mine: {
    icon: Coffee,
    title: t("Nothing is assigned to you"),
    text: t("Reply to a waiting conversation to make it yours."),
  },
  open: { icon: Inbox, title: t("No open conversations"), text: t("When a visitor writes, it shows here at once.") },
  resolved: { icon: Archive, title: t("Nothing is resolved yet"), text: t("Resolved conversations are kept here.") },
};

export function EmptyQueue({ filter }: { filter: Filter }): ReactNode {
  const { view } = filter;
  const isAdmin = useMe().role === "admin";
  const setup = useApplications().length === 0 ? "/welcome" : "/settings/applications";
  if (isNarrowed({ ...filter, sort: undefined })) {
    const clear = <LinkButton href={inboxUrl({ view })}>{t("Clear the filter")}</LinkButton>;
    return <EmptyState icon={ListFilter} title={t("Nothing matches this filter")} action={clear} />;
  }
  const { icon, title, text } = EMPTY[view];
  const connect = isAdmin && view === "open" && <LinkButton href={setup}>{t("Connect a site")}</LinkButton>;
  return (
    <EmptyState icon={icon} title={title} action={connect}>
      {text}
    </EmptyState>
  );
}
