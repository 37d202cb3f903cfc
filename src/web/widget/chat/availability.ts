import type { Attendance } from "../../../protocol/widget";
import { fetchSettings, type Site } from "./api";
import { Timer } from "./backoff";
import type { Parts } from "./parts";

const REFRESH_MS = 30_000;

/** Keeps fresh whether anyone is there, and whether the assignee is, while somebody is looking. Returns the refresh. */
export function watchAvailability(site: Site, { api, store, signal }: Parts): () => void {
  const timer = new Timer(signal);
  let round = 0;

  const refresh = async (): Promise<void> => {
    const { open, conversation } = store.state;
    const mine = ++round;
    if (!open || document.hidden) return;
    timer.set(REFRESH_MS, refresh);
    const [settings, presence] = await Promise.all([
      fetchSettings(site),
      conversation && conversation.status !== "closed"
        ? api.json<Attendance>("GET", `/conversations/${conversation.id}/presence`).catch(() => ({}))
        : { answering: undefined },
    ]);
    // While it waits, whether anyone is there is for the settings to say.
    if (mine === round)
      store.set({ ...settings, ...presence, ...(conversation?.status === "pending" && { answering: undefined }) });
  };

  store.subscribe(({ open, conversation, replies, answering, messages }, before) => {
    const last = messages.at(-1);
    const hasMoved = conversation !== before.conversation;
    if (hasMoved) store.set({ answering: undefined });
    if (
      hasMoved ||
      open !== before.open ||
      ((!answering || last?.senderRole === "assistant") && replies !== before.replies)
    )
      void refresh();
  });
  return refresh;
}
