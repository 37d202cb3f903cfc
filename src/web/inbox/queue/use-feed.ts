import { createContext, use, useCallback, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import { useMe } from "../api";
import type { Feed } from "./feed";
import type { Filter } from "./filter";
import { useSameFilter } from "./filter";
import { QueueList } from "./list";

export const FeedContext = createContext<Feed | null>(null);

export function useFeed(): Feed {
  const feed = use(FeedContext);
  if (!feed) throw new Error("This view needs somebody to be signed in.");
  return feed;
}

export function useQueueList(given: Filter): QueueList {
  const feed = useFeed();
  const myId = useMe().id;
  const filter = useSameFilter(given);
  const list = useMemo(() => new QueueList(feed, filter, myId), [feed, filter, myId]);
  useEffect(() => list.watch(), [list]);
  return list;
}

interface ConversationQuery {
  /** Null if there is no such conversation. */
  data: StaffConversation | null | undefined;
  error: unknown;
  refetch: () => void;
}

/** At once if the queue has shown it, and current from then on. */
export function useConversation(id: string): ConversationQuery {
  const feed = useFeed();
  const subscribe = useCallback((listener: () => void) => feed.changed.listen(listener), [feed]);
  const known = useSyncExternalStore(subscribe, () => feed.known.get(id));
  const [outcome, setOutcome] = useState<{ error?: unknown }>({});
  const refetch = useCallback(
    () =>
      feed.load(id).then(
        () => setOutcome({}),
        (error) => setOutcome({ error }),
      ),
    [feed, id],
  );
  useEffect(() => {
    void refetch();
    return feed.stale.listen(refetch);
  }, [feed, refetch]);
  return { data: feed.isAbsent(id) ? null : known, error: outcome.error, refetch };
}
