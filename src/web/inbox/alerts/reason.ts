import { t } from "../i18n";
import type { Change } from "../queue/feed";

/** Why a change needs me, in words for a notification. Nothing from before `since` does. */
export function reasonToAlert({ now, before }: Change, myId: string, since: string): string | undefined {
  if (!now || now.status === "closed" || (now.status === "active" && now.assignedTo !== myId)) return undefined;
  if (now.handledBy === "bot" || now.snoozedUntil) return undefined;
  if (before?.handledBy === "bot" && now.status === "pending") return t("Handed over to the team");
  if (before?.snoozedUntil && now.unreadCount > before.unreadCount && now.lastMessage?.id === before.lastMessage?.id) {
    return t("A snoozed conversation is back");
  }
  const last = now.lastMessage;
  const isNewer = last && last.createdAt > since && last.id > (before?.lastMessage?.id ?? "");
  if (isNewer && last.senderRole === "visitor" && now.unreadCount > 0) return last.content;
  // A rule may have answered in the same moment as the customer wrote.
  if (isNewer && last.senderRole === "assistant" && now.unreadCount > (before?.unreadCount ?? 0))
    return t("New message");

  if (now.status === "pending") {
    return before?.status === "active" && before.assignedTo !== myId ? t("Back in the queue") : undefined;
  }
  const assignedAt = now.participants.find(({ userId }) => userId === myId)?.joinedAt ?? "";
  const byMyReply = isNewer && last.senderId === myId;
  return before?.assignedTo !== myId && assignedAt > since && !byMyReply ? t("Assigned to you") : undefined;
}
