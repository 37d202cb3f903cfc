import type { InfiniteData, UseInfiniteQueryResult, UseQueryResult } from "@tanstack/react-query";
import { keepPreviousData, useInfiniteQuery, useQuery } from "@tanstack/react-query";
import type { Contact, ContactEdit, ContactPage } from "../../../protocol/contacts";
import { api, reread } from "../api";
import { useSettled } from "../ui";

export function useContact(id: string): UseQueryResult<ContactPage> {
  return useQuery({ queryKey: ["contacts", "one", id], queryFn: () => api.get(`/contacts/${id}`) });
}

/** Searches when the typing pauses. The last results stay until the next have come. */
export function useContactSearch(
  typed: string,
  known = true,
): UseInfiniteQueryResult<InfiniteData<{ contacts: Contact[] }>> {
  const q = useSettled(typed.trim().slice(0, 200));
  return useInfiniteQuery({
    queryKey: ["contacts", "list", q, known],
    queryFn: ({ pageParam: cursor }) => api.get("/contacts", { q, known: known && !q, limit: 50, cursor }),
    initialPageParam: null as string | null,
    getNextPageParam: ({ cursor }) => cursor,
    placeholderData: keepPreviousData,
  });
}

export async function saveContact(id: string, edit: ContactEdit): Promise<void> {
  await api.patch(`/contacts/${id}`, edit);
  await reread("contacts");
}
