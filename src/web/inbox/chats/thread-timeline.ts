import { useEffect, useMemo } from "react";
import type { Message } from "../../../protocol/messages";
import type { ServerEvent } from "../../../protocol/server-events";
import { api, isPassing, live } from "../api";
import { useOutbox } from "../outbox/context";
import { Timeline } from "../timeline/timeline";

const RETRY_MS = 3000;

/** A message and its replies. They are few, so any change to them is met by reading them again. */
class ThreadTimeline extends Timeline {
  private reading: Promise<void> = Promise.resolve();
  private queued: Promise<void> | undefined;
  private isReading = false;
  private failed = false;

  constructor(
    conversationId: string,
    private readonly parentId: string,
  ) {
    super(conversationId);
  }

  override watch(): () => void {
    const retry = setInterval(() => this.failed && this.sync(), RETRY_MS);
    const stops = [
      live.events.listen((event) => this.isAbout(event) && this.sync()),
      live.reconnected.listen(() => this.sync()),
      () => clearInterval(retry),
    ];
    void this.sync();
    return () => {
      for (const stop of stops) stop();
    };
  }

  override sync(): Promise<void> {
    this.queued ??= this.reading.then(() => {
      this.queued = undefined;
      this.reading = this.reload();
      return this.reading;
    });
    return this.queued;
  }

  private async reload(): Promise<void> {
    this.isReading = true;
    this.failed = false;
    try {
      const messages = await this.readMessages();
      this.state.set({ ...this.state.get(), messages, loaded: true, error: undefined });
    } catch (error) {
      this.failed = isPassing(error);
      this.state.set({ ...this.state.get(), error });
    }
    this.isReading = false;
  }

  private async readMessages(before?: string): Promise<Message[]> {
    const path = `/conversations/${this.conversationId}/threads/${this.parentId}` as const;
    const { parent, replies, hasMore } = await api.get(path, { before });
    const earlier = hasMore ? await this.readMessages(replies[0]?.id) : parent ? [parent] : [];
    return [...earlier, ...replies];
  }

  private isAbout(event: ServerEvent): boolean {
    if (event.type === "message:new") return event.payload.parentMessageId === this.parentId;
    if (!event.type.startsWith("message:") || !("payload" in event) || !("messageId" in event.payload)) return false;
    const { conversationId, messageId } = event.payload;
    // The read under way may bring the very message that has changed.
    if (this.isReading) return conversationId === this.conversationId;
    return this.state.get().messages.some(({ id }) => id === messageId);
  }
}

export function useThreadTimeline(chatId: string, parentId: string): Timeline {
  const outbox = useOutbox();
  const timeline = useMemo(() => new ThreadTimeline(chatId, parentId), [chatId, parentId]);
  useEffect(() => timeline.watch(), [timeline]);
  useEffect(
    () =>
      outbox.onStored(async (message) => {
        if (message.parentMessageId === parentId) await timeline.sync();
      }),
    [outbox, timeline, parentId],
  );
  return timeline;
}
