import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { Message } from "../../../protocol/messages";
import { api, useReconnected } from "../api";
import { useAttention } from "../shell/attention";

/** Lets a burst of messages end in one request, and someone who only passes through leave them unread. */
const READ_AFTER_MS = 300;

/** Moves my read position to `message`, once I am there to see it. */
export function useMarkRead(message: Message | undefined, onRead?: (message: Message) => void): void {
  const isWatching = useAttention();
  const marked = useRef<string>(undefined);
  const [failed, setFailed] = useState(false);
  useReconnected(() => setFailed(false));

  const mark = useEffectEvent(async () => {
    if (!message) return;
    try {
      await api.post(`/conversations/${message.conversationId}/read`, { messageId: message.id });
      marked.current = message.id;
      onRead?.(message);
    } catch {
      setFailed(true);
    }
  });

  const messageId = message?.id;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a failure, and the reconnection after it, each try again
  useEffect(() => {
    if (!isWatching || !messageId || messageId === marked.current) return;
    const timer = setTimeout(() => mark(), READ_AFTER_MS);
    return () => clearTimeout(timer);
  }, [isWatching, messageId, failed]);
}
