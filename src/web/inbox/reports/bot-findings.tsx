import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { ReportQuery } from "../../../protocol/reports";
import { api } from "../api";
import { HANDOVER_REASONS } from "../assistant/handover-reasons";
import { t } from "../i18n";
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
    [t("Began with the assistant or a bot"), data.conversations],
    [t("Settled without a person"), data.settled],
    [t("Handed over to the team"), data.handedOver],
    ...data.reasons.map(({ reason, count }): [string, number] => [`– ${HANDOVER_REASONS[reason]}`, count]),
  ];
  return (
    <>
      <Section title={t("Automatic answers")}>
        <Table
          label={t("Automatic answers")}
          columns={[
            { header: t("Outcome"), cell: ([name]) => name },
            { header: t("Conversations"), numeric: true, cell: ([, count]) => count.toLocaleString(locale) },
          ]}
          rows={counts}
          rowKey={([name]) => name}
        />
      </Section>
      {data.unanswered.length > 0 && (
        <Section title={t("Questions that no article answered")} description={t("Each could be your next article.")}>
          <RowList label={t("Questions that no article answered")}>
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
