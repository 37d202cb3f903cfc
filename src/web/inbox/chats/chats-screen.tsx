import { MessagesSquare, Plus, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useParams } from "wouter";
import type { ChatResource } from "../../../protocol/jsonapi";
import { t } from "../i18n";
import { SplitView, useAddressee } from "../shell";
import { Button, EmptyState, LinkButton, Loaded } from "../ui";
import { Bookmarks } from "./bookmarks";
import { ChatList } from "./chat-list";
import { ChatView } from "./chat-view";
import { NewChat } from "./new-chat";
import { BOOKMARKS } from "./urls";
import { useLiveBookmarks } from "./use-bookmarks";
import { useChats } from "./use-chats";

export default function ChatsScreen(): ReactNode {
  const id = useParams<{ id?: string }>().id?.toLowerCase();
  const chats = useChats();
  const [creating, setCreating] = useState(false);
  useLiveBookmarks();
  useAddressee(id === BOOKMARKS ? undefined : id);

  const start = (
    <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
      {t("Start a chat")}
    </Button>
  );

  function detail(all: ChatResource[]): ReactNode {
    const chat = all.find((each) => each.id === id);
    if (chat) return <ChatView key={chat.id} chat={chat} />;
    return id ? (
      <EmptyState
        icon={SearchX}
        title={t("You are not in this chat")}
        action={<LinkButton href="/chats">{t("My chats")}</LinkButton>}
      >
        {t("The link may be wrong, or you may have been removed. Any member can add you.")}
      </EmptyState>
    ) : (
      <EmptyState icon={MessagesSquare} title={t("Talk with your team")} action={start}>
        {t("Only a chat's members can see it. Visitors never do.")}
      </EmptyState>
    );
  }

  const list = <ChatList current={id} onCreate={() => setCreating(true)} />;
  return (
    <SplitView list={list} showDetail={id !== undefined} fullScreen={id !== BOOKMARKS}>
      {id === BOOKMARKS ? <Bookmarks /> : <Loaded query={chats}>{detail}</Loaded>}
      {creating && <NewChat onClose={() => setCreating(false)} />}
    </SplitView>
  );
}
