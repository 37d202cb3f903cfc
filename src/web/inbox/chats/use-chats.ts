import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useLocation } from "wouter";
import type { ChatResource } from "../../../protocol/jsonapi";
import type { User } from "../../../protocol/staff";
import { alertMe } from "../alerts/alert";
import { useMe, useReconnected, useServerEvent, useStaff } from "../api";
import { t } from "../i18n";
import { throttle } from "../queue/throttle";
import { queryClient } from "../shell";
import { readAll } from "./requests";
import { chatUrl } from "./urls";

const CHATS = { queryKey: ["chats"] };
const REFRESH_PAUSE_MS = 300;
const ALERT_LENGTH = 200;

/** My team chats, most recently active first. `useChatUnread` keeps them current. */
export function useChats(): UseQueryResult<ChatResource[]> {
  return useQuery({
    ...CHATS,
    queryFn: () => readAll<ChatResource>("/chats?filter[kind]=team&page[size]=100"),
    staleTime: Infinity,
  });
}

/** A read under way may have begun before the change, so it is dropped. */
export async function refreshChats(): Promise<void> {
  await queryClient.cancelQueries(CHATS, { revert: false, silent: true });
  await queryClient.invalidateQueries(CHATS);
}

/** So that a chat which I have just made opens without waiting for the list. */
export function addChat(chat: ChatResource): void {
  queryClient.setQueryData<ChatResource[]>(CHATS.queryKey, (all = []) => [
    chat,
    ...all.filter(({ id }) => id !== chat.id),
  ]);
}

/** Follows my team chats whichever view is open, alerts me to their messages, and counts those unread. */
export function useChatUnread(): number {
  const { data: chats = [] } = useChats();
  const myId = useMe().id;
  const [, navigate] = useLocation();
  const [refresh] = useState(() => throttle(REFRESH_PAUSE_MS, refreshChats));
  const chatWith = (id: string): ChatResource | undefined => chats.find((chat) => chat.id === id);

  function refreshFor({ conversationId }: { conversationId: string }): void {
    // The read under way may be the one that brings this chat.
    if (chatWith(conversationId) || queryClient.isFetching(CHATS) > 0) refresh();
  }

  useReconnected(refresh);
  useServerEvent("chat:updated", refresh);
  useServerEvent("conversation:read", refreshFor);
  useServerEvent("message:edited", refreshFor);
  useServerEvent("message:deleted", refreshFor);
  useServerEvent("message:new", (message) => {
    refreshFor(message);
    const chat = chatWith(message.conversationId);
    if (!chat || message.senderId === myId) return;
    alertMe({
      key: message.id,
      path: chatUrl(chat.id),
      title: t("{senderName} in {name}", { senderName: message.senderName, name: chat.attributes.name }),
      body: (message.contentText ?? message.content).slice(0, ALERT_LENGTH),
      open: () => navigate(chatUrl(chat.id, { thread: message.parentMessageId })),
    });
  });

  return chats.reduce((sum, chat) => sum + chat.attributes.unread_count, 0);
}

export function memberIdsOf(chat: ChatResource): string[] {
  return chat.relationships.members.data.map(({ id }) => id);
}

export function useMembersOf(chat: ChatResource): User[] {
  return useStaff().filter(({ id }) => chat.relationships.members.data.some((member) => member.id === id));
}
