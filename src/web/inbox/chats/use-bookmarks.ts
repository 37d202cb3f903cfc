import { useQuery } from "@tanstack/react-query";
import type { BookmarkResource } from "../../../protocol/jsonapi";
import { api, useReconnected, useServerEvent } from "../api";
import { queryClient } from "../shell";
import { toastError } from "../ui";
import { type MessageRef, messagePath, readAll } from "./requests";

export const BOOKMARKS_KEY = ["bookmarks"];

const NONE = new Set<string | undefined>();

export function refreshBookmarks(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: BOOKMARKS_KEY });
}

/** Follows what I bookmark in other tabs. */
export function useLiveBookmarks(): void {
  useServerEvent("bookmark:updated", refreshBookmarks);
  useReconnected(refreshBookmarks);
}

/** The ids of the messages that I have bookmarked in a chat. */
export function useBookmarked(chatId: string): Set<string | undefined> {
  const { data = NONE } = useQuery({
    queryKey: [...BOOKMARKS_KEY, chatId],
    async queryFn() {
      const all = await readAll<BookmarkResource>(`/thread_bookmarks?filter[chat_id]=${chatId}&page[size]=100`);
      return new Set(all.map(({ relationships }) => relationships.message.data?.id));
    },
  });
  return data;
}

export function setBookmark(message: MessageRef, wanted: boolean): Promise<void> {
  return api[wanted ? "put" : "delete"](`${messagePath(message)}/bookmark`).then(refreshBookmarks, toastError);
}
