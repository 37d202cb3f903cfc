import { useEffect, useMemo } from "react";
import { useOutbox } from "../outbox/context";
import { Timeline } from "./timeline";

/** A conversation's messages, opened at the latest or around the one given. */
export function useTimeline(conversationId: string, around?: string | null): Timeline {
  const outbox = useOutbox();
  const timeline = useMemo(() => new Timeline(conversationId), [conversationId]);

  useEffect(() => void (around && timeline.show(around)), [timeline, around]);
  useEffect(() => timeline.watch(), [timeline]);
  useEffect(
    () =>
      outbox.onStored(async (message) => {
        if (message.conversationId !== timeline.conversationId) return;
        const shown = timeline.state.get().messages.find(({ id }) => id === message.id);
        if (!shown || shown.documents.some(({ uploadStatus }) => uploadStatus === "uploading")) await timeline.sync();
      }),
    [outbox, timeline],
  );
  return timeline;
}
