import type { StaffConversation } from "../../../protocol/conversations";
import { api, useMe } from "../api";
import { useOutbox } from "../outbox/context";
import { useFeed } from "../queue/use-feed";
import { toastError, useAction } from "../ui";

type Act = "accept" | "leave" | "resolve" | "transfer";

export interface Actions {
  isMine: boolean;
  /** Whether I may reply, resolve and hand it on without taking it over first. */
  mayHandle: boolean;
  pending: boolean;
  /** A refusal, as when a colleague was quicker, is shown as a toast. */
  act: (action: Act, body?: { userId: string }) => Promise<boolean>;
}

export function useActions({ id, status, assignedTo }: StaffConversation): Actions {
  const me = useMe();
  const feed = useFeed();
  const outbox = useOutbox();
  const { run, pending } = useAction(async (action: Act, body?: { userId: string }) => {
    // Were it to overtake a reply, that would be refused, or would accept the conversation all over again.
    if (action !== "accept" && !(await outbox.drain(id))) {
      return toastError("Your last message has not gone out yet, so the conversation stays as it is.");
    }
    await api.post(`/conversations/${id}/${action}`, body).catch(toastError);
    await feed.load(id);
  });
  const isMine = status === "active" && assignedTo === me.id;
  const mayHandle = status === "pending" || isMine || (status === "active" && me.role === "admin");
  return { isMine, mayHandle, pending, act: run };
}
