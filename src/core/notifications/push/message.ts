import { translatorFor } from "../../../i18n/server";
import type { Translate } from "../../../i18n/translator";
import type { PushMessage } from "../../../protocol/push";
import type { Staff } from "../../actor";
import { canRead, loadChat } from "../../chats/access";
import { readQueue } from "../../conversations/list";
import { getForStaff } from "../../conversations/present";
import type { Core } from "../../core";
import { messageAt } from "../../messages/find";
import { findUser } from "../../users/users";
import { shorten } from "../email/smtp";
import type { Entry } from "../outbox/entries";
import type { PushReason } from "./queue";
import { whoMayTake } from "./queue";

const MAX_BODY_LENGTH = 200;

const reasonsIn = (t: Translate): Record<PushReason, string> => ({
  waiting: t("A customer is waiting"),
  assigned: t("A conversation was assigned to you"),
  reply: t("A customer has replied"),
  woke: t("A snoozed conversation is back"),
  mention: t("A colleague mentioned you"),
});

/** What to tell someone now. Nothing, if the reason has passed meanwhile. */
export function composePush(core: Core, staff: Staff, entry: Entry, withText: boolean): PushMessage | undefined {
  const reason = entry.subject as PushReason;
  const ids = reason === "waiting" ? stillWaiting(core, staff, entry) : [entry.conversationId ?? ""];
  const chat = loadChat(core, ids[0] ?? "");
  if (!chat || !canRead(core, staff, chat)) return undefined;
  const t = translatorFor(findUser(core, staff.id)?.language ?? "en");
  const withoutText = reasonsIn(t);
  const about = { conversationId: chat.id, path: `${chat.status === "team" ? "chats" : "inbox"}/${chat.id}` };
  const saying = (title: string, body: string): PushMessage =>
    withText
      ? { ...about, title: shorten(title, 80), body: shorten(body, MAX_BODY_LENGTH) }
      : { ...about, title: "Porch", body: withoutText[reason] };

  if (reason === "mention") {
    const message = messageAt(core, entry.changeSeq ?? 0);
    if (!message || message.deletedAt) return undefined;
    return saying(t("{senderName} mentioned you", message), message.contentText ?? message.content);
  }
  if (reason !== "waiting" && (chat.status !== "active" || chat.assignedTo !== staff.id)) return undefined;
  if (ids.length > 1) return { ...about, title: "Porch", body: t("Several customers are waiting") };
  const { contact, lastMessage, subject, unreadCount } = getForStaff(core, staff, chat.id);
  if (reason === "reply" && unreadCount === 0) return undefined;
  const name = contact.name ?? contact.email ?? t("A visitor");
  if (reason === "woke") return saying(name, withoutText.woke);
  return saying(
    reason === "assigned" ? t("Assigned to you: {name}", { name }) : name,
    lastMessage?.content ?? subject ?? withoutText[reason],
  );
}

/** One entry stands for all that began to wait while it was queued. */
function stillWaiting(core: Core, staff: Staff, { conversationId, changeSeq }: Entry): string[] {
  const filter = {
    organizationId: staff.organizationId,
    status: ["pending" as const],
    snoozed: false,
    handledBy: "staff" as const,
  };
  const newer = readQueue(core, filter, 20).flatMap(({ id, rank }) => (rank >= (changeSeq ?? 0) ? id : []));
  return [...new Set([conversationId ?? "", ...newer])].filter((id) => {
    const chat = loadChat(core, id);
    return chat?.status === "pending" && !chat.snoozedUntil && whoMayTake(core, chat).includes(staff.id);
  });
}
