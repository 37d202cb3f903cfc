import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { api } from "../api";
import { t } from "../i18n";
import type { Filter } from "../queue/filter";
import { inboxUrl } from "../queue/filter";
import { Button, errorMessage, Skeleton, Time } from "../ui";

const STATUS = { pending: t("Waiting"), active: t("Open"), closed: t("Resolved") };

interface ContactConversationsProps {
  contactId: string;
  except?: string;
  /** The queue to keep beside a conversation that is opened from here. */
  filter?: Filter;
  empty: string;
}

export function ContactConversations({
  contactId,
  except,
  filter = { view: "open" },
  empty,
}: ContactConversationsProps): ReactNode {
  const { data, error, hasNextPage, isFetchingNextPage, fetchNextPage } = useInfiniteQuery({
    queryKey: ["contacts", "conversations", contactId],
    queryFn: ({ pageParam: cursor }) => api.get("/conversations", { contactId, limit: 10, cursor }),
    initialPageParam: null as number | null,
    getNextPageParam: (page) => page.nextCursor,
    staleTime: 0,
  });
  const shown = data?.pages.flatMap((page) => page.conversations).filter(({ id }) => id !== except);

  return (
    <div className="contact-conversations">
      {!shown && (error ? <p className="muted">{errorMessage(error)}</p> : <Skeleton rows={1} />)}
      {shown?.length === 0 && <p className="muted">{empty}</p>}
      {shown?.map(({ id, subject, lastMessage, status, createdAt }) => (
        <Link key={id} href={inboxUrl(filter, id)} className="details-other">
          <bdi className="truncate">{subject ?? lastMessage?.content ?? t("No messages")}</bdi>
          <span className="muted small">
            {STATUS[status]} · <Time at={createdAt} format="date" />
          </span>
        </Link>
      ))}
      {hasNextPage && (
        <Button size="sm" variant="ghost" pending={isFetchingNextPage} onClick={() => fetchNextPage()}>
          {t("Show more")}
        </Button>
      )}
    </div>
  );
}
