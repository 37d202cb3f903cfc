import { useQuery } from "@tanstack/react-query";
import { Zap } from "lucide-react";
import { useEffect, useEffectEvent } from "react";
import type { HandoverReason } from "../../../protocol/bots";
import type { StaffConversation } from "../../../protocol/conversations";
import type { ConversationEvent, Priority } from "../../../protocol/queue";
import type { ServerEvent } from "../../../protocol/server-events";
import { api, live, useReconnected } from "../api";
import { HANDOVER_REASONS } from "../assistant/handover-reasons";
import { t } from "../i18n";
import { PRIORITY_NAMES } from "../queue/names";
import { queryClient } from "../shell";
import type { Remark } from "../timeline/timeline-view";
import { formatDateTime, Time } from "../ui";
/** Who did what, to go between the messages. */
export function useEventRemarks({ id }: StaffConversation): Remark[] {
  const queryKey = ["events", id];
  const { data = [] } = useQuery({
    queryKey,
    queryFn: async () => (await api.get(`/conversations/${id}/events`)).events,
    staleTime: 0,
  });
  const readAgain = (): void => void queryClient.invalidateQueries({ queryKey });
  useReconnected(readAgain);
  const onEvent = useEffectEvent((event: ServerEvent) => {
    const isAbout = event.type.startsWith("conversation:")
      ? event.type !== "conversation:read"
      : event.type === "message:new" && event.payload.senderRole === "assistant";
    if (isAbout && "payload" in event && "conversationId" in event.payload && event.payload.conversationId === id)
      readAgain();
  });
  useEffect(() => live.events.listen((event) => onEvent(event)), []);

  return data.map((event, index) => ({
    key: String(index),
    at: event.createdAt,
    node: (
      <p className="conversation-event">
        {event.automaticBy && <Zap aria-hidden />}
        <bdi>{describe(event)}</bdi> · <Time at={event.createdAt} format="clock" />
      </p>
    ),
  }));
}

function describe(event: ConversationEvent): string {
  const { type, detail, automaticBy, userName } = event;
  const who = automaticBy ? `“${automaticBy}”` : userName;
  const assignee = event.assigneeName;
  switch (type) {
    case "accepted":
      return t("Accepted by {who}", { who });
    case "assigned":
      return who
        ? t("Assigned to {assignee} by {who}", { assignee, who })
        : t("Assigned to {assignee} automatically", { assignee });
    case "transferred":
      return detail === event.userId
        ? t("Taken over by {who}", { who })
        : t("Transferred to {assignee} by {who}", { assignee, who });
    case "released":
      return who ? t("Put back in the queue by {who}", { who }) : t("Put back in the queue");
    case "resolved":
      return who ? t("Resolved by {who}", { who }) : t("Resolved automatically");
    case "reopened":
      return who ? t("Reopened by {who}", { who }) : t("Reopened by the customer's reply");
    case "snoozed": {
      const until = formatDateTime(detail ?? 0);
      return t("Snoozed until {until} by {who}", { until, who });
    }
    case "unsnoozed":
      return who ? t("Snooze ended by {who}", { who }) : t("The snooze ended");
    case "prioritized": {
      const priority = PRIORITY_NAMES[detail as Priority] ?? t("Normal");
      return t("Priority set to {priority} by {who}", { priority, who });
    }
    case "team_changed":
      return detail
        ? t("Given to the team {detail} by {who}", { detail, who })
        : t("Taken from its team by {who}", { who });
    case "labeled":
      return t("Labelled {detail} by {who}", { detail, who });
    case "replied":
      return t("Automatic reply by {who}", { who });
    case "asked_for_email":
      return t("Asked for an email address by {who}", { who });
    case "handed_over": {
      const reason = HANDOVER_REASONS[detail as HandoverReason];
      return t("Handed over to the team: {reason}", { reason });
    }
  }
}
