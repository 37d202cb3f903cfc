import { Bookmark, Hash, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { ChatResource } from "../../../protocol/jsonapi";
import { useMe } from "../api";
import { t, tx } from "../i18n";
import { PaneHeader } from "../shell";
import { useTypists } from "../timeline/typing";
import { Avatar, Button, Count, Loaded, Skeleton, Time } from "../ui";
import { BOOKMARKS, chatUrl } from "./urls";
import { useChats } from "./use-chats";
import "../shell/pane-row.css";
import "./chat-list.css";

export function ChatList({ current, onCreate }: { current: string | undefined; onCreate: () => void }): ReactNode {
  return (
    <>
      <PaneHeader title={t("Team chats")} level={1}>
        <Button size="sm" icon={Plus} onClick={onCreate}>
          {t("New chat")}
        </Button>
      </PaneHeader>
      <nav className="chat-list" aria-label={t("My chats")}>
        <Link
          className="pane-row chat-row"
          href={chatUrl(BOOKMARKS)}
          aria-current={current === BOOKMARKS ? "page" : undefined}
        >
          <Bookmark className="chat-row-icon" aria-hidden />
          <span className="pane-row-name">{t("Bookmarks")}</span>
        </Link>
        <Loaded query={useChats()} fallback={<Skeleton rows={4} avatar />}>
          {(chats) =>
            chats.length === 0 ? (
              <p className="chat-list-empty muted">{t("You are not in any chat yet.")}</p>
            ) : (
              chats.map((chat) => <ChatRow key={chat.id} chat={chat} isCurrent={chat.id === current} />)
            )
          }
        </Loaded>
      </nav>
    </>
  );
}

function ChatRow({ chat, isCurrent }: { chat: ChatResource; isCurrent: boolean }): ReactNode {
  const { name, unread_count, updated_at } = chat.attributes;
  return (
    <Link
      className="pane-row chat-row"
      href={chatUrl(chat.id)}
      aria-current={isCurrent ? "page" : undefined}
      data-unread={unread_count > 0 || undefined}
    >
      <Avatar icon={Hash} seed={chat.id} size={36} />
      <div className="pane-row-lines">
        <div>
          <bdi className="pane-row-name truncate">{name}</bdi>
          <span className="pane-row-time">
            <Time at={updated_at} format="age" />
          </span>
        </div>
        <div>
          <Preview chat={chat} />
          <Count value={unread_count} />
        </div>
      </div>
    </Link>
  );
}

function Preview({ chat }: { chat: ChatResource }): ReactNode {
  const myId = useMe().id;
  const [typist] = useTypists(chat.id);
  const last = chat.attributes.last_message;
  if (typist) {
    return (
      <i className="pane-row-preview truncate">
        {tx("{userName} is typing…", { userName: <bdi>{typist.userName}</bdi> })}
      </i>
    );
  }
  if (!last) return <span className="pane-row-preview">{t("No messages yet")}</span>;
  return (
    <span className="pane-row-preview truncate">
      <bdi>{last.author_id === myId ? t("You") : last.author_name}</bdi>: <bdi>{last.text}</bdi>
    </span>
  );
}
