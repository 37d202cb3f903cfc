import { Star } from "lucide-react";
import type { ReactNode } from "react";
import type { Figures } from "../../../protocol/reports";
import { t } from "../i18n";
import { Table } from "../ui";
import { ChartCard } from "./charts/chart-card";
import { formatCount, formatScore } from "./format";
import "./rating-spread.css";

const SCORES = [5, 4, 3, 2, 1];

export function RatingSpread({ ratings: { count, average, byScore } }: Pick<Figures, "ratings">): ReactNode {
  const given = (score: number): number => byScore[score - 1] ?? 0;
  const share = (score: number): string => `${Math.round((given(score) / (count || 1)) * 100)}%`;
  const table = (
    <Table
      label={t("Ratings, as a table")}
      rows={SCORES}
      rowKey={String}
      columns={[
        { header: t("Stars"), cell: String },
        { header: t("Ratings"), numeric: true, cell: (score) => formatCount(given(score)) },
        { header: t("Share"), numeric: true, cell: share },
      ]}
    />
  );
  const caption =
    count > 0
      ? t("{average} on average, from {count, plural, one {# rating} other {# ratings}}", {
          average: formatScore(average),
          count,
        })
      : t("None yet");
  return (
    <ChartCard title={t("Ratings")} caption={caption} table={table}>
      <div className="rating-spread">
        {SCORES.map((score) => (
          <div
            key={score}
            role="img"
            aria-label={t(
              "{score, plural, one {# star} other {# stars}}: {count, plural, one {# rating} other {# ratings}}",
              { score, count: given(score) },
            )}
          >
            {score}
            <Star aria-hidden />
            <svg aria-hidden="true" className="rating-bar">
              <rect width="100%" height="100%" />
              <rect width={share(score)} height="100%" />
            </svg>
            <span className="muted small">{share(score)}</span>
          </div>
        ))}
      </div>
    </ChartCard>
  );
}
