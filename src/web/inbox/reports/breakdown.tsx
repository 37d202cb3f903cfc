import type { ReactNode } from "react";
import type { NamedFigures } from "../../../protocol/reports";
import { t } from "../i18n";
import { Section, Table } from "../ui";
import { formatCount, formatScore, formatSeconds, formatShareMet } from "./format";

const COLUMNS: Record<string, (row: NamedFigures) => string> = {
  [t("Conversations")]: ({ conversations }) => formatCount(conversations),
  [t("First response, median")]: ({ firstResponse }) => formatSeconds(firstResponse.median),
  [t("First response, 90%")]: ({ firstResponse }) => formatSeconds(firstResponse.p90),
  [t("Resolution, median")]: ({ resolution }) => formatSeconds(resolution.median),
  [t("Resolution, 90%")]: ({ resolution }) => formatSeconds(resolution.p90),
  [t("Rating")]: ({ ratings: { average, count } }) =>
    formatScore(average) + (count > 0 ? ` (${formatCount(count)})` : ""),
};

const TARGET_COLUMN = { [t("Reply targets met")]: ({ replyTargets }: NamedFigures) => formatShareMet(replyTargets) };

export function Breakdown({ title, by, rows }: { title: string; by: string; rows: NamedFigures[] }): ReactNode {
  if (rows.length === 0) return null;
  const hasTargets = rows.some(({ replyTargets }) => replyTargets.met + replyTargets.missed > 0);
  return (
    <Section title={title}>
      <Table
        label={title}
        rows={rows}
        rowKey={({ id }) => id}
        columns={[
          {
            header: by,
            cell: ({ name }) => (
              <bdi className="report-name truncate" title={name}>
                {name}
              </bdi>
            ),
          },
          ...Object.entries({ ...COLUMNS, ...(hasTargets && TARGET_COLUMN) }).map(([header, cell]) => ({
            header,
            cell,
            numeric: true,
          })),
        ]}
      />
    </Section>
  );
}
