import { useLocation } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import type { ConversationEdit } from "../../../protocol/queue";
import { api, useMe } from "../api";
import { contactName } from "../contacts/contact-name";
import { t } from "../i18n";
import { useOutbox } from "../outbox/context";
import { inboxUrl, useFilter } from "../queue/filter";
import { useMoveOn } from "../queue/move-on";
import { useFeed } from "../queue/use-feed";
import { toast, toastError, useAction } from "../ui";

type Act = "accept" | "leave" | "resolve" | "reopen" | "transfer" | "unread";

export interface Actions {
  isMine: boolean;
  /** Whether I may reply, resolve and hand it on without taking it over first. */
  mayHandle: boolean;
  pending: boolean;
  /** A refusal, as when a colleague was quicker, is shown as a toast. */
  act: (action: Act, body?: { userId: string }) => Promise<boolean>;
  /** These two move on to the next conversation, and offer to undo. */
  resolve: () => Promise<void>;
  snooze: (until: string) => Promise<void>;
}

export function useEdit({ id }: StaffConversation): (edit: ConversationEdit) => Promise<void> {
  const feed = useFeed();
  return async (edit) => {
    await api.patch(`/conversations/${id}`, edit);
    await feed.load(id);
  };
}

export function useActions(conversation: StaffConversation): Actions {
  const { id, status, assignedTo, contact } = conversation;
  const me = useMe();
  const feed = useFeed();
  const outbox = useOutbox();
  const edit = useEdit(conversation);
  const moveOn = useMoveOn(id);
  const [, navigate] = useLocation();
  const url = inboxUrl(useFilter(), id);
  const name = contactName(contact);

  const { run, pending } = useAction(async (work: () => Promise<unknown>, waitsForReplies: boolean) => {
    try {
      // Were it to overtake a reply, that would be refused, or would accept the conversation all over again.
      if (waitsForReplies && !(await outbox.drain(id))) {
        throw new Error(t("Your last message has not gone out yet, so the conversation stays as it is."));
      }
      await work();
    } catch (error) {
      toastError(error);
      throw error;
    } finally {
      await feed.load(id);
    }
  });
  const post = (action: Act, body?: { userId: string }): Promise<unknown> =>
    api.post(`/conversations/${id}/${action}`, body);
  const act: Actions["act"] = (action, body) => run(() => post(action, body), action !== "accept");

  function offerUndo(message: string, undo: () => Promise<unknown>): void {
    const onClick = (): unknown => undo().then(() => navigate(url), toastError);
    toast(message, { action: { label: t("Undo"), onClick } });
  }

  /** Reopening makes it mine, so it then goes back to where it was. */
  async function unresolve(): Promise<void> {
    await post("reopen");
    if (assignedTo !== me.id) await (assignedTo ? post("transfer", { userId: assignedTo }) : post("leave"));
  }

  const isMine = status === "active" && assignedTo === me.id;
  return {
    isMine,
    mayHandle: status === "pending" || isMine || (status === "active" && me.role === "admin"),
    pending,
    act,
    async resolve() {
      if (await moveOn(() => act("resolve"))) offerUndo(t("Resolved: {name}", { name }), unresolve);
    },
    async snooze(snoozedUntil) {
      const isDone = await moveOn(() => run(() => edit({ snoozedUntil }), true));
      if (isDone) offerUndo(t("Snoozed: {name}", { name }), () => edit({ snoozedUntil: null }));
    },
  };
}
