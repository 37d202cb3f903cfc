import { type ReactNode, useEffect, useRef } from "react";
import { useLocation } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import { MAX_BULK } from "../../../protocol/limits";
import { useApplications, useLabels } from "../api";
import { contactName } from "../contacts/contact-name";
import { t } from "../i18n";
import { useShortcut } from "../shell";
import { Button, errorMessage, Notice, Skeleton } from "../ui";
import { type Filter, inboxUrl } from "./filter";
import type { ListState, QueueList } from "./list";
import { useOfferNext } from "./move-on";
import { QueueRow } from "./queue-row";
import { useSteadyRows } from "./use-steady-rows";
import { useVisibleRange } from "./use-visible-range";

const ROW_HEIGHT = 5.5 * Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
const LOAD_AHEAD_ROWS = 30;

interface QueueRowsProps extends ListState {
  rows: StaffConversation[];
  list: QueueList;
  filter: Filter;
  openId: string | undefined;
  chosen: ReadonlySet<string>;
  onChoose: (ids: string[]) => void;
}

/** Only the rows in view are in the page, however long the list. */
export function QueueRows(props: QueueRowsProps): ReactNode {
  const { rows, nextCursor, error, list, filter, openId, chosen, onChoose } = props;
  const [, navigate] = useLocation();
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end } = useVisibleRange(scroller, ROW_HEIGHT);
  useSteadyRows(scroller, rows, ROW_HEIGHT);
  const applications = useApplications();
  const labels = useLabels();

  const wantsMore = nextCursor !== null && !error && end + LOAD_AHEAD_ROWS > rows.length;
  // biome-ignore lint/correctness/useExhaustiveDependencies: one page may not be enough
  useEffect(() => void (wantsMore && list.loadMore()), [list, wantsMore, nextCursor]);

  // A conversation that was accepted or resolved may leave the list. The next is then the one that took its place.
  const openIndex = rows.findIndex(({ id }) => id === openId);
  const lastIndex = useRef(0);
  useEffect(() => {
    if (openIndex !== -1 || !openId) lastIndex.current = Math.max(openIndex, 0);
  }, [openIndex, openId]);

  const following =
    openIndex === -1 ? (rows[lastIndex.current] ?? rows.at(-1)) : (rows[openIndex + 1] ?? rows[openIndex - 1]);
  useOfferNext(following && inboxUrl(filter, following.id));

  const lastChosen = useRef(0);
  /** With Shift, everything since the last one. */
  function choose(index: number, isRange: boolean): void {
    const from = isRange ? lastChosen.current : index;
    const ids = new Set(rows.slice(Math.min(from, index), Math.max(from, index) + 1).map(({ id }) => id));
    lastChosen.current = index;
    onChoose([...(chosen.has(rows[index]?.id ?? "") ? chosen.difference(ids) : chosen.union(ids))].slice(0, MAX_BULK));
  }
  useShortcut("alt+x", t("Select the open conversation"), () => choose(openIndex, false), {
    group: t("Queue"),
    enabled: openIndex !== -1,
  });

  function step(by: 1 | -1): void {
    const wanted = openIndex === -1 ? lastIndex.current + Math.min(by, 0) : openIndex + by;
    const index = Math.max(0, Math.min(wanted, rows.length - 1));
    const view = scroller.current;
    if (!view || index === openIndex) return;
    const top = index * ROW_HEIGHT;
    view.scrollTop = Math.max(top + ROW_HEIGHT - view.clientHeight, Math.min(view.scrollTop, top));
    navigate(inboxUrl(filter, rows[index]?.id));
  }
  useShortcut("alt+j", t("Next conversation"), () => step(1), { group: t("Queue"), repeats: true });
  useShortcut("alt+k", t("Previous conversation"), () => step(-1), { group: t("Queue"), repeats: true });

  const retry = (
    <Button size="sm" onClick={() => list.loadMore()}>
      {t("Try again")}
    </Button>
  );
  return (
    <div ref={scroller} className="queue-scroller" data-choosing={chosen.size > 0 || undefined}>
      <ul aria-label={t("Conversations")} style={{ height: rows.length * ROW_HEIGHT }}>
        {rows.slice(first, end).map((conversation, index) => (
          <li
            key={conversation.id}
            aria-posinset={first + index + 1}
            aria-setsize={nextCursor === null ? rows.length : -1}
            style={{ top: (first + index) * ROW_HEIGHT, height: ROW_HEIGHT }}
          >
            <input
              type="checkbox"
              className="queue-row-choice"
              aria-label={t("Select {contact}", { contact: contactName(conversation.contact) })}
              checked={chosen.has(conversation.id)}
              onChange={({ nativeEvent }) => choose(first + index, (nativeEvent as MouseEvent).shiftKey)}
            />
            <QueueRow
              conversation={conversation}
              href={inboxUrl(filter, conversation.id)}
              isOpen={conversation.id === openId}
              labels={labels}
              application={
                applications.length > 1
                  ? applications.find(({ id }) => id === conversation.applicationId)?.name
                  : undefined
              }
            />
          </li>
        ))}
      </ul>
      {nextCursor !== null &&
        (error ? (
          <Notice tone="danger" banner action={retry}>
            {errorMessage(error)}
          </Notice>
        ) : (
          <Skeleton rows={2} avatar />
        ))}
    </div>
  );
}
