import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ChartColumn } from "lucide-react";
import type { ReactNode } from "react";
import type { Report } from "../../../protocol/reports";
import { api } from "../api";
import { t } from "../i18n";
import { EmptyState, Loaded, Page } from "../ui";
import { BotFindings } from "./bot-findings";
import { Breakdown } from "./breakdown";
import { BusiestHours } from "./busiest-hours";
import { Comments } from "./comments";
import { ConversationsPerDay, DurationsPerDay } from "./daily";
import { ExportMenu } from "./export-menu";
import { FilterBar } from "./filter-bar";
import { RatingSpread } from "./rating-spread";
import { Summary } from "./summary";
import { useFilters } from "./use-filters";
import "./reports.css";

export default function Reports(): ReactNode {
  const filters = useFilters();
  const { query } = filters;
  const report = useQuery({
    queryKey: ["report", query],
    queryFn: async () => (await api.get("/reports", query)).report,
    placeholderData: keepPreviousData,
  });

  return (
    <Page
      wide
      title={t("Reports")}
      description={t("Days and hours are in your time zone, {timeZone}.", {
        timeZone: query.timeZone.replaceAll("_", " "),
      })}
      actions={<ExportMenu query={query} disabled={!report.isSuccess} />}
    >
      <div className="report" aria-busy={report.isPlaceholderData}>
        <FilterBar {...filters} />
        <Loaded query={report}>{(data) => <Findings report={data} />}</Loaded>
        {!query.operatorId && <BotFindings query={query} />}
      </div>
    </Page>
  );
}

function Findings({ report }: { report: Report }): ReactNode {
  if (report.applications.length === 0) {
    return (
      <EmptyState icon={ChartColumn} title={t("No conversations in this range")}>
        {t("Choose a longer range or fewer filters, or come back once visitors have written.")}
      </EmptyState>
    );
  }
  return (
    <>
      <Summary report={report} />
      <ConversationsPerDay days={report.days} />
      <div className="report-pair">
        <DurationsPerDay title={t("First response time")} days={report.days} of="firstResponse" />
        <DurationsPerDay title={t("Resolution time")} days={report.days} of="resolution" />
      </div>
      <div className="report-pair" data-uneven>
        <BusiestHours hours={report.hours} />
        <RatingSpread ratings={report.totals.ratings} />
      </div>
      <Breakdown title={t("By operator")} by={t("Operator")} rows={report.operators} />
      <Breakdown title={t("By application")} by={t("Application")} rows={report.applications} />
      <Breakdown title={t("By label")} by={t("Label")} rows={report.labels} />
      <Breakdown title={t("By team")} by={t("Team")} rows={report.teams} />
      {report.channels.length > 1 && <Breakdown title={t("By channel")} by={t("Channel")} rows={report.channels} />}
      <Comments comments={report.comments} />
    </>
  );
}
