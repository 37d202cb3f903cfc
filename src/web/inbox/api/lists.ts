import { useQuery } from "@tanstack/react-query";
import type { ApplicationSummary } from "../../../protocol/applications";
import type { CannedReply } from "../../../protocol/canned-replies";
import type { Label } from "../../../protocol/labels";
import type { Mailbox } from "../../../protocol/mail";
import type { Mention, SavedView, Team } from "../../../protocol/queue";
import type { User } from "../../../protocol/staff";
import { queryClient } from "../shell";
import { api, read } from "./client";

const NONE: never[] = [];

/** Empty until it has loaded. Whoever changes a list invalidates the query key `[name]`. */
function useList<Item>(name: string, field: string): Item[] {
  const { data } = useQuery({
    queryKey: [name, "list"],
    queryFn: async () => (await read<Record<string, Item[]>>(`/${name}`))[field] ?? NONE,
    staleTime: 10_000,
  });
  return data ?? NONE;
}

export function useStaff(): User[] {
  return useList("users", "users");
}

export function useApplications(): ApplicationSummary[] {
  return useList("applications", "applications");
}

export function useLabels(): Label[] {
  return useList("labels", "labels");
}

export function useCannedReplyList(): CannedReply[] {
  return useList("canned-replies", "cannedReplies");
}

export function useTeams(): Team[] {
  return useList("teams", "teams");
}

export function useSavedViews(): SavedView[] {
  return useList("views", "views");
}

export function useMentions(): Mention[] {
  return useList("mentions", "mentions");
}

/** Reads again all that the inbox holds under these query keys. */
export async function reread(...names: string[]): Promise<void> {
  await Promise.all(names.map((name) => queryClient.invalidateQueries({ queryKey: [name] })));
}

/** What this team has set up, so that screens can leave out what it has not. */
export function useFeatures(): Partial<Record<"hasBots" | "hasMailboxes" | "hasArticles", boolean>> {
  return useQuery({ queryKey: ["features"], queryFn: () => api.get("/features"), staleTime: 30_000 }).data ?? {};
}

/** Asked for only where there are some, and again every minute, so that one that has stopped is noticed. */
export function useMailboxes(): Mailbox[] {
  const { data } = useQuery({
    queryKey: ["mailboxes", "list"],
    queryFn: async () => (await api.get("/mailboxes")).mailboxes,
    enabled: useFeatures().hasMailboxes === true,
    refetchInterval: 60_000,
  });
  return data ?? NONE;
}
