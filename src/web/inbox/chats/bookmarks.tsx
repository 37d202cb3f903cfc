import { useInfiniteQuery } from "@tanstack/react-query";
import { Bookmark, BookmarkX, Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Answer, BookmarkResource, Resource } from "../../../protocol/jsonapi";
import { read, useServerEvent } from "../api";
import { t, tx } from "../i18n";
import { PaneHeader } from "../shell";
import { Avatar, Button, EmptyState, IconButton, Loaded, RichText, Time } from "../ui";
import { findIncluded, nextPage } from "./requests";
import { chatUrl } from "./urls";
import { BOOKMARKS_KEY, refreshBookmarks, setBookmark } from "./use-bookmarks";
import "./bookmarks.css";

const PATH = "/thread_bookmarks?include=message.author,message.chat&page[size]=50";

export function Bookmarks(): ReactNode {
  const query = useInfiniteQuery({
    queryKey: BOOKMARKS_KEY,
    queryFn: ({ pageParam }) => read<Answer<BookmarkResource[]>>(pageParam),
    initialPageParam: PATH,
    getNextPageParam: (page) => nextPage(PATH, page),
  });

  function refreshFor({ messageId }: { messageId: string }): void {
    if (query.data?.pages.some(({ included }) => included?.some(({ id }) => id === messageId))) void refreshBookmarks();
  }
  useServerEvent("message:edited", refreshFor);
  useServerEvent("message:deleted", refreshFor);
  useServerEvent("message:updated", refreshFor);
  useServerEvent("chat:updated", refreshBookmarks);

  return (
    <>
      <PaneHeader title={t("Bookmarks")} subtitle={t("Only you can see them")} back="/chats" />
      <Loaded query={query}>
        {({ pages }) =>
          pages[0]?.data.length === 0 ? (
            <EmptyState icon={Bookmark} title={t("No bookmarks yet")}>
              {t("Point at a message, or tap it, and choose Bookmark to keep it here.")}
            </EmptyState>
          ) : (
            <div className="bookmarks">
              {pages.flatMap(({ data, included }) =>
                data.map((bookmark) => <Bookmarked key={bookmark.id} bookmark={bookmark} included={included} />),
              )}
              {query.hasNextPage && (
                <Button pending={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
                  {t("Earlier bookmarks")}
                </Button>
              )}
            </div>
          )
        }
      </Loaded>
    </>
  );
}

function Bookmarked({ bookmark, included }: { bookmark: BookmarkResource; included?: Resource[] }): ReactNode {
  const message = findIncluded(included, bookmark.relationships.message.data);
  const author = findIncluded(included, message?.relationships.author.data);
  const chat = findIncluded(included, message?.relationships.chat.data);
  if (!message || !author || !chat) return null;

  const { content, created_at, reply_count, parent_message_id } = message.attributes;
  const thread = reply_count > 0 ? message.id : parent_message_id;
  const fileCount = message.relationships.message_documents.data.length;
  const place = <bdi>{chat.attributes.name ?? t("the inbox")}</bdi>;
  const isTeam = chat.attributes.kind === "team";
  const href = isTeam ? chatUrl(chat.id, { thread, message: message.id }) : `/inbox/${chat.id}?message=${message.id}`;
  const remove = (): Promise<void> => setBookmark({ id: message.id, conversationId: chat.id }, false);

  return (
    <article className="bookmark">
      <Avatar name={author.attributes.name} seed={author.id} />
      <div className="bookmark-text">
        <div className="message-heading">
          <bdi className="message-sender truncate">{author.attributes.name}</bdi>
          <Time at={created_at} />
        </div>
        <RichText html={content} />
        {fileCount > 0 && (
          <span className="message-status">
            <Paperclip aria-hidden />
            {t("{count, plural, one {# file} other {# files}}", { count: fileCount })}
          </span>
        )}
        <Link className="truncate small" href={href}>
          {thread ? tx("Open the thread in {place}", { place }) : tx("Open in {place}", { place })}
        </Link>
      </div>
      <IconButton size="sm" icon={BookmarkX} label={t("Remove bookmark")} onClick={remove} />
    </article>
  );
}
