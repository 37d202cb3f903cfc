import type { ReactNode } from "react";
import { useMemo, useState } from "react";
import { useLocation } from "wouter";
import { AlertsMenu } from "../alerts/alerts-menu";
import { t } from "../i18n";
import { type Keys, PaneHeader, useShortcut } from "../shell";
import { useObservable } from "../state";
import { ErrorState, Skeleton, Tabs } from "../ui";
import { BulkBar } from "./bulk-bar";
import { EmptyQueue } from "./empty-queue";
import { type Filter, inboxUrl, VIEWS, type View } from "./filter";
import { FilterChips, FilterMenu } from "./filter-menu";
import { MentionList, MentionsButton } from "./mention-list";
import { QueueRows } from "./queue-rows";
import { SavedViewsMenu } from "./saved-views";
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
  const [picked, setPicked] = useState<string[]>([]);
  // A row that has left the list must not be acted on unseen.
  const chosen = useMemo(() => new Set(picked).intersection(new Set(rows?.map(({ id }) => id))), [picked, rows]);
  const showsMentions = filter.only === "mentions";
  const change = (next: Filter): void => navigate(inboxUrl(next, openId));
  const show = (view: View): void => change({ ...filter, view, only: showsMentions ? undefined : filter.only });

  return (
    <section className="queue" aria-label={t("Queue")}>
      <PaneHeader title={t("Inbox")} level={1}>
        <MentionsButton
          isOn={showsMentions}
          onToggle={() => change({ view: "open", only: showsMentions ? undefined : "mentions" })}
        />
        <SavedViewsMenu />
        <AlertsMenu />
        <FilterMenu filter={filter} onChange={change} />
      </PaneHeader>
      <div className="queue-controls">
        <Tabs
          label={t("Views")}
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
      {rows && chosen.size > 0 && <BulkBar rows={rows} chosen={chosen} onChoose={setPicked} />}
      {showsMentions && <MentionList filter={filter} />}
      {!rows &&
        !showsMentions &&
        (error ? <ErrorState error={error} onRetry={list.reload} /> : <Skeleton rows={6} avatar />)}
      {rows &&
        !showsMentions &&
        (rows.length === 0 && nextCursor === null ? (
          <EmptyQueue filter={filter} />
        ) : (
          <QueueRows
            key={inboxUrl(filter)}
            {...{ rows, nextCursor, error, list, filter, openId, chosen }}
            onChoose={setPicked}
          />
        ))}
    </section>
  );
}

function ViewShortcut({ keys, view, show }: { keys: Keys; view: View; show: (view: View) => void }): null {
  useShortcut(keys, t("Show {label}", { label: VIEWS[view].label }), () => show(view), { group: t("Queue") });
  return null;
}
