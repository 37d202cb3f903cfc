import {
  type InfiniteData,
  keepPreviousData,
  type UseInfiniteQueryResult,
  useInfiniteQuery,
} from "@tanstack/react-query";
import type { SearchPage } from "../../../protocol/search";
import { api } from "../api";
import { useSettled } from "../ui";

const WHILE_INDEXING_MS = 2000;

/** Searches when the typing pauses. The last results stay until the next have come. */
export function useResults(typed: string): UseInfiniteQueryResult<InfiniteData<SearchPage>> {
  const q = useSettled(typed);
  return useInfiniteQuery({
    queryKey: ["search", q],
    queryFn: ({ pageParam: cursor }) => api.get("/search", { q, cursor }),
    initialPageParam: null as number | null,
    getNextPageParam: ({ nextCursor }) => nextCursor,
    enabled: q !== "",
    staleTime: 0,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.data?.pages[0]?.indexing ? WHILE_INDEXING_MS : false),
  });
}
