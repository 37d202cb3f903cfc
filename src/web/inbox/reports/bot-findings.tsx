import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { ReportQuery } from "../../../protocol/reports";
import { api } from "../api";
import { HANDOVER_REASONS } from "../assistant/handover-reasons";
import { locale } from "../i18n/language";
import { formatDateTime, Row, RowList, Section, Table } from "../ui";

/** Nothing, unless a conversation in the range began with the assistant or a bot. */
export function BotFindings({ query }: { query: ReportQuery }): ReactNode {
  const { data } = useQuery({
    queryKey: ["bot-report", query],
    queryFn: async () => (await api.get("/reports/bots", query)).report,
  });
  if (!data?.conversations) return null;
  const counts: [string, number][] = [
    ["Began with the assistant or a bot", data.conversations],
    ["Settled without a person", data.settled],
    ["Handed over to the team", data.handedOver],
    ...data.reasons.map(({ reason, count }): [string, number] => [`– ${HANDOVER_REASONS[reason]}`, count]),
  ];
  return (
    <>
      <Section title="Automatic answers">
        <Table
          label="Automatic answers"
          columns={[
            { header: "Outcome", cell: ([name]) => name },
            { header: "Conversations", numeric: true, cell: ([, count]) => count.toLocaleString(locale) },
          ]}
          rows={counts}
          rowKey={([name]) => name}
        />
      </Section>
      {data.unanswered.length > 0 && (
        <Section title="Questions that no article answered" description="Each could be your next article.">
          <RowList label="Questions that no article answered">
            {data.unanswered.map(({ conversationId, question, createdAt }) => (
              <Row
                key={conversationId}
                title={<bdi>{question}</bdi>}
                description={formatDateTime(createdAt)}
                href={`/inbox/${conversationId}`}
              />
            ))}
          </RowList>
        </Section>
      )}
    </>
  );
}
