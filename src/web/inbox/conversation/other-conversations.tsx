import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import { api } from "../api";
import { type Filter, inboxUrl } from "../queue/filter";
import { Button, errorMessage, Skeleton, Time } from "../ui";
import { DetailsSection } from "./details-section";

const STATUS = { pending: "Waiting", active: "Open", closed: "Resolved" };

export function OtherConversations({
  conversation,
  filter,
}: {
  conversation: StaffConversation;
  filter: Filter;
}): ReactNode {
  const query = { contactId: conversation.contactId, limit: 10 };
  const { data, error, hasNextPage, isFetchingNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ["visitor-conversations", query],
    queryFn: ({ pageParam }) => api.get("/conversations", { ...query, cursor: pageParam }),
    initialPageParam: null as number | null,
    getNextPageParam: (page) => page.nextCursor,
  });
  const others = data?.pages.flatMap((page) => page.conversations).filter(({ id }) => id !== conversation.id);

  return (
    <DetailsSection title="Earlier conversations">
      {!others && (error ? <p className="muted">{errorMessage(error)}</p> : <Skeleton rows={1} />)}
      {others?.length === 0 && <p className="muted">This is their first.</p>}
      {others?.map(({ id, subject, lastMessage, status, createdAt }) => (
        <Link key={id} href={inboxUrl(filter, id)} className="details-other">
          <bdi className="truncate">{subject ?? lastMessage?.content ?? "No messages"}</bdi>
          <span className="muted small">
            {STATUS[status]} · <Time at={createdAt} format="date" />
          </span>
        </Link>
      ))}
      {hasNextPage && (
        <Button size="sm" variant="ghost" pending={isFetchingNextPage} onClick={() => fetchNextPage()}>
          Show more
        </Button>
      )}
    </DetailsSection>
  );
}
