import { useEffect, useState } from "react";
import { read, useMe } from "../api";
import type { Change, Page } from "./feed";
import { type Filter, matches, queuePath, useSameFilter } from "./filter";
import { throttle } from "./throttle";
import { useFeed } from "./use-feed";

const PAUSE_MS = 700;

/** How many conversations pass the filter, loaded or not. */
export function useTotal(given: Filter): number {
  const feed = useFeed();
  const myId = useMe().id;
  const filter = useSameFilter(given);
  const [total, setTotal] = useState(0);

  useEffect(() => {
    let isCurrent = true;
    const count = throttle(PAUSE_MS, async () => {
      const page = isCurrent && (await read<Page>(queuePath(filter, 1)).catch(() => undefined));
      if (page && isCurrent) setTotal(page.total);
    });
    const mayAlter = ({ now, before }: Change): boolean =>
      !now || !before || matches(now, filter, myId) !== matches(before, filter, myId);
    const stops = [feed.changed.listen((changes) => changes.some(mayAlter) && count()), feed.stale.listen(count)];
    count();
    return () => {
      isCurrent = false;
      for (const stop of stops) stop();
    };
  }, [feed, myId, filter]);
  return total;
}
