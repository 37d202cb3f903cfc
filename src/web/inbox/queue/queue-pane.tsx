import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { AlertsMenu } from "../alerts/alerts-menu";
import { type Keys, PaneHeader, useShortcut } from "../shell";
import { useObservable } from "../state";
import { ErrorState, Skeleton, Tabs } from "../ui";
import { EmptyQueue } from "./empty-queue";
import { type Filter, inboxUrl, VIEWS, type View } from "./filter";
import { FilterChips, FilterMenu } from "./filter-menu";
import { QueueRows } from "./queue-rows";
import { useQueueList } from "./use-feed";
import { useTotal } from "./use-total";
import "./queue-pane.css";

const views = Object.keys(VIEWS) as View[];

export function QueuePane({ filter, openId }: { filter: Filter; openId: string | undefined }): ReactNode {
  const [, navigate] = useLocation();
  const list = useQueueList(filter);
  const { rows, nextCursor, error } = useObservable(list.state);
  const totals: Partial<Record<View, number>> = {
    waiting: useTotal({ ...filter, view: "waiting" }),
    mine: useTotal({ ...filter, view: "mine" }),
    open: useTotal({ ...filter, view: "open" }),
  };
  const change = (next: Filter): void => navigate(inboxUrl(next, openId));
  const show = (view: View): void => change({ ...filter, view });

  return (
    <section className="queue" aria-label="Queue">
      <PaneHeader title="Inbox" level={1}>
        <AlertsMenu />
        <FilterMenu filter={filter} onChange={change} />
      </PaneHeader>
      <div className="queue-controls">
        <Tabs
          label="Views"
          fill
          options={views.map((value) => ({ value, label: VIEWS[value].label, count: totals[value] }))}
          value={filter.view}
          onChange={show}
        />
        <FilterChips filter={filter} onChange={change} />
      </div>
      {views.map((view, index) => (
        <ViewShortcut key={view} keys={`alt+${index + 1}`} view={view} show={show} />
      ))}
      {!rows && (error ? <ErrorState error={error} onRetry={list.reload} /> : <Skeleton rows={6} avatar />)}
      {rows &&
        (rows.length === 0 && nextCursor === null ? (
          <EmptyQueue filter={filter} />
        ) : (
          <QueueRows key={inboxUrl(filter)} {...{ rows, nextCursor, error, list, filter, openId }} />
        ))}
    </section>
  );
}

function ViewShortcut({ keys, view, show }: { keys: Keys; view: View; show: (view: View) => void }): null {
  useShortcut(keys, `Show ${VIEWS[view].label}`, () => show(view), { group: "Queue" });
  return null;
}
