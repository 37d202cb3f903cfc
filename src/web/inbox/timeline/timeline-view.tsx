import { ArrowDown } from "lucide-react";
import { Fragment, type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import type { Message } from "../../../protocol/messages";
import { contactName } from "../contacts/contact-name";
import { t } from "../i18n";
import { useOutbox, useUnsent } from "../outbox/context";
import { useObservable } from "../state";
import { Button, ErrorState, Loading, Time } from "../ui";
import { LoadMore } from "./load-more";
import { MessageItem, type MessageLook } from "./message-item";
import type { Timeline } from "./timeline";
import { TypingLine } from "./typing-line";
import { UnsentItem } from "./unsent-item";
import { useMarkRead } from "./use-mark-read";
import { useScroll } from "./use-scroll";
import "./timeline-view.css";

const GROUP_WITHIN_MS = 5 * 60_000;

/** Something that happened between messages. */
export interface Remark {
  key: string;
  at: string;
  node: ReactNode;
}

interface TimelineViewProps extends MessageLook {
  timeline: Timeline;
  label: string;
  /** A message to scroll to and mark. */
  highlight?: string | null;
  filter?: (message: { parentMessageId?: string }) => boolean;
  /** More buttons for a message's toolbar. */
  actions?: (message: Message) => ReactNode;
  footer?: (message: Message) => ReactNode;
  /** Drawn above the first message, and below the last. */
  intro?: ReactNode;
  outro?: ReactNode;
  /** Oldest first. */
  remarks?: Remark[];
  onRead?: (message: Message) => void;
}

export function TimelineView(props: TimelineViewProps): ReactNode {
  return <View key={props.timeline.conversationId} {...props} />;
}

function View(props: TimelineViewProps): ReactNode {
  const {
    timeline,
    label,
    highlight,
    filter = () => true,
    actions,
    footer,
    intro,
    outro,
    remarks = [],
    onRead,
    ...look
  } = props;
  const { messages, loaded, error, hasOlder, hasNewer, cursor } = useObservable(timeline.state);
  const { scroller, atBottom, toBottom, reveal } = useScroll(!hasNewer);
  const outbox = useOutbox();
  const unsent = useUnsent(timeline.conversationId);
  const shown = messages.filter(filter);
  const echoed = new Set(unsent.length > 0 ? messages.map((message) => message.clientMessageId) : []);
  const waiting = unsent.filter(({ id, draft }) => !echoed.has(id) && filter(draft));
  useMarkRead(atBottom && !hasNewer ? messages.at(-1) : undefined, onRead);

  /** Of a remark and a message at the same moment, the remark goes first, as accepting comes before the reply that does it. */
  const between = (before: Message | undefined, after: Message | undefined): ReactNode[] =>
    remarks
      .filter(({ at }) => (before ? at > before.createdAt : !hasOlder) && (after ? at <= after.createdAt : !hasNewer))
      .map(({ key, node }) => <Fragment key={key}>{node}</Fragment>);

  const revealed = useRef<string>(undefined);
  useLayoutEffect(() => {
    const element = revealed.current !== highlight && scroller.current?.querySelector<HTMLElement>("[data-highlight]");
    if (element) reveal(element);
    if (element || !highlight) revealed.current = highlight ?? undefined;
  });

  async function showLatest(): Promise<void> {
    if (timeline.state.get().hasNewer) await timeline.show();
    requestAnimationFrame(toBottom);
  }

  useEffect(() =>
    outbox.added.listen(({ conversationId, draft }) => {
      if (conversationId === timeline.conversationId && filter(draft)) void showLatest();
    }),
  );

  return (
    <div className="timeline" data-layout={look.layout ?? "bubbles"}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div ref={scroller} className="timeline-scroller" role="log" aria-label={label} tabIndex={0}>
        <div className="timeline-content">
          {!loaded && (error ? <ErrorState error={error} onRetry={() => timeline.sync()} /> : <Loading />)}
          {hasOlder && (
            <LoadMore label={t("Earlier messages")} position={messages[0]?.id} load={() => timeline.loadOlder()} />
          )}
          {loaded && !hasOlder && intro}
          {shown.map((message, index) => {
            const before = shown[index - 1];
            const opensDay = !before || dayOf(before) !== dayOf(message);
            const remarked = between(before, message);
            return (
              <Fragment key={message.id}>
                {opensDay && (
                  <div className="timeline-day">
                    <Time at={message.createdAt} format="day" />
                  </div>
                )}
                {remarked}
                <MessageItem
                  {...look}
                  message={message}
                  timeline={timeline}
                  grouped={!opensDay && remarked.length === 0 && continues(before, message)}
                  highlighted={message.id === highlight}
                  unsent={unsent.find(({ id }) => id === message.clientMessageId)}
                  actions={actions?.(message)}
                  footer={footer?.(message)}
                />
              </Fragment>
            );
          })}
          {loaded && between(shown.at(-1), undefined)}
          {hasNewer && <LoadMore label={t("Later messages")} position={cursor} load={() => timeline.loadNewer()} />}
          {loaded && !hasNewer && outro}
          {waiting.map((entry, index) => (
            <UnsentItem key={entry.id} entry={entry} grouped={follows(waiting[index - 1]?.draft, entry.draft)} />
          ))}
        </div>
      </div>
      {(!atBottom || hasNewer) && (
        <Button className="timeline-latest" size="sm" icon={ArrowDown} onClick={showLatest}>
          {t("Latest")}
        </Button>
      )}
      <TypingLine conversationId={timeline.conversationId} visitorName={look.contact && contactName(look.contact)} />
    </div>
  );
}

function dayOf({ createdAt }: Message): string {
  return new Date(createdAt).toDateString();
}

function follows(before: { private?: boolean } | undefined, next: { private?: boolean }): boolean {
  // Every note carries its own heading, so that none can pass for a reply.
  return before !== undefined && !before.private && !next.private;
}

function continues(before: Message, message: Message): boolean {
  const pause = Date.parse(message.createdAt) - Date.parse(before.createdAt);
  return follows(before, message) && before.senderId === message.senderId && pause < GROUP_WITHIN_MS;
}
