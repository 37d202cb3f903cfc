import type { Change } from "../queue/feed";

/** Why a change needs me, in words for a notification. Nothing from before `since` does. */
export function reasonToAlert({ now, before }: Change, myId: string, since: string): string | undefined {
  if (!now || now.status === "closed" || (now.status === "active" && now.assignedTo !== myId)) return undefined;
  const last = now.lastMessage;
  const isNewer = last && last.createdAt > since && last.id > (before?.lastMessage?.id ?? "");
  if (isNewer && last.senderRole === "visitor" && now.unreadCount > 0) return last.content;

  if (now.status === "pending") {
    return before?.status === "active" && before.assignedTo !== myId ? "Back in the queue" : undefined;
  }
  const assignedAt = now.participants.find(({ userId }) => userId === myId)?.joinedAt ?? "";
  const byMyReply = isNewer && last.senderId === myId;
  return before?.assignedTo !== myId && assignedAt > since && !byMyReply ? "Assigned to you" : undefined;
}
