import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, useReconnected, useServerEvent } from "../api";
import { t } from "../i18n";
import { PlainText, Time } from "../ui";
import { Stars } from "./stars";
import "./conversation-rating.css";

/** For a resolved conversation's side panel. A rating appears the moment that it is given. */
export function ConversationRating({ conversationId }: { conversationId: string }): ReactNode {
  const {
    data: rating,
    error,
    refetch,
  } = useQuery({
    queryKey: ["rating", conversationId],
    queryFn: async () => (await api.get(`/conversations/${conversationId}/rating`)).rating,
  });
  useServerEvent("conversation:updated", (event) => event.conversationId === conversationId && refetch());
  useReconnected(() => rating || refetch());

  if (rating === undefined) return error && <p className="muted">{t("The rating could not be loaded.")}</p>;
  if (rating === null) return <p className="muted">{t("Not rated yet")}</p>;
  return (
    <div className="conversation-rating">
      <div className="cluster">
        <Stars score={rating.score} />
        <span className="muted small">
          <Time at={rating.createdAt} />
        </span>
      </div>
      {rating.comment && <PlainText text={rating.comment} />}
    </div>
  );
}
