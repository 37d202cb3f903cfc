import { CircleAlert, Clock } from "lucide-react";
import type { ReactNode } from "react";
import { captionFor, fileNameOf } from "../../../protocol/files";
import { live, useMe } from "../api";
import { textOf } from "../composer";
import { t } from "../i18n";
import { useOutbox } from "../outbox/context";
import type { Unsent } from "../outbox/entries";
import { useObservable } from "../state";
import { Button, PlainText } from "../ui";
import { FileCard } from "./message-files";
import { MessageFrame } from "./message-frame";

/** A message of mine that the server does not have yet. */
export function UnsentItem({ entry, grouped }: { entry: Unsent; grouped: boolean }): ReactNode {
  const me = useMe();
  const { draft, failure } = entry;
  const files = draft.documents ?? [];
  return (
    <MessageFrame
      sender={{ id: me.id, name: me.name, role: "operator" }}
      at={entry.writtenAt}
      note={draft.private === true}
      grouped={grouped}
      data-failed={failure ? true : undefined}
    >
      <div className="message-body">
        {draft.content !== captionFor(files) && (
          <div className="message-bubble">
            <PlainText text={textOf(draft)} />
          </div>
        )}
        {files.length > 0 && (
          <div className="attachments">
            {files.map((file, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes, and names may repeat
              <FileCard key={index} name={fileNameOf(file)} detail={t("Not uploaded yet")} />
            ))}
          </div>
        )}
      </div>
      {failure ? <Failure entry={entry} /> : <Waiting entry={entry} />}
    </MessageFrame>
  );
}

function Waiting({ entry }: { entry: Unsent }): ReactNode {
  const outbox = useOutbox();
  const isOffline = useObservable(live.state).mode === "offline";
  const reason = isOffline
    ? t("Will be sent when you are back online")
    : entry.delay && t("Trying again: {delay}", { delay: entry.delay });
  return (
    <div className="cluster">
      <span className="message-status">
        <Clock aria-hidden />
        {reason ?? t("Sending…")}
      </span>
      {reason && (
        <Button size="sm" variant="ghost" onClick={() => outbox.discard(entry)}>
          {t("Discard")}
        </Button>
      )}
    </div>
  );
}

export function Failure({ entry }: { entry: Unsent }): ReactNode {
  const outbox = useOutbox();
  return (
    <>
      <span className="message-status" data-failed role="alert">
        <CircleAlert aria-hidden />
        {entry.stored ? t("Not uploaded") : t("Not sent")}: {entry.failure}
      </span>
      <div className="cluster">
        <Button size="sm" onClick={() => outbox.retry(entry)}>
          {t("Try again")}
        </Button>
        <Button size="sm" variant="ghost" onClick={() => outbox.discard(entry)}>
          {t("Discard")}
        </Button>
      </div>
    </>
  );
}
