import type { Answer, ChatResource, Resource, ResourceOf, ResourceType } from "../../../protocol/jsonapi";
import type { Message } from "../../../protocol/messages";
import { api, read } from "../api";

export type MessageRef = Pick<Message, "id" | "conversationId">;

export function messagePath({ id, conversationId }: MessageRef): `/chats/${string}/messages/${string}` {
  return `/chats/${conversationId}/messages/${id}`;
}

/** Only the query of `links.next` is followed, because the inbox may be open under another name than the server's own. */
export function nextPage(path: string, { links }: Answer<unknown>): string | undefined {
  return links?.next ? path.split("?")[0] + new URL(links.next).search : undefined;
}

export async function readAll<Item>(path: string | undefined): Promise<Item[]> {
  if (!path) return [];
  const page = await read<Answer<Item[]>>(path);
  return [...page.data, ...(await readAll<Item>(nextPage(path, page)))];
}

export function findIncluded<Type extends ResourceType>(
  included: Resource[] | undefined,
  link: { type: Type; id: string } | null | undefined,
): ResourceOf<Type> | undefined {
  return included?.find((each): each is ResourceOf<Type> => each.type === link?.type && each.id === link.id);
}

export async function createChat(name: string, memberIds: string[]): Promise<ChatResource> {
  const data = { type: "chat", attributes: { name }, relationships: { members: linkTo(memberIds) } };
  return (await api.post("/chats", { data })).data;
}

export function renameChat(id: string, name: string): Promise<unknown> {
  return api.patch(`/chats/${id}`, { data: { type: "chat", attributes: { name } } });
}

export function addMember(id: string, userId: string): Promise<unknown> {
  return api.post(`/chats/${id}/relationships/members`, linkTo([userId]));
}

export function removeMember(id: string, userId: string): Promise<unknown> {
  return api.delete(`/chats/${id}/relationships/members`, linkTo([userId]));
}

function linkTo(userIds: string[]): { data: { type: string; id: string }[] } {
  return { data: userIds.map((id) => ({ type: "user", id })) };
}
