import { withQuery } from "../api";

export const BOOKMARKS = "bookmarks";

export function chatUrl(id: string, place: { thread?: string | null; message?: string | null } = {}): string {
  return withQuery(`/chats/${id}`, place);
}
