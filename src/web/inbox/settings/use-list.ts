import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { read, request } from "../api";
import { queryClient } from "../shell";

/** The list in `field` of what `path` answers. */
export function useList<Item>(path: string, field: string): UseQueryResult<Item[]> {
  return useQuery({
    queryKey: [subjectOf(path), path],
    queryFn: async () => (await read<Record<string, Item[]>>(path))[field] ?? [],
  });
}

/** After a write to `path`: reads again all that the inbox holds on the same subject. */
export function refresh(path: string): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: [subjectOf(path)] });
}

/** Deletes `path`, and waits until the lists show it. */
export async function remove(path: string): Promise<void> {
  await request("DELETE", path);
  await refresh(path);
}

function subjectOf(path: string): string | undefined {
  return path.split("/")[1];
}
