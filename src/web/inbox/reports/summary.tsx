import { ArrowDownRight, ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Figures, Report } from "../../../protocol/reports";
import { t } from "../i18n";
import { Badge } from "../ui";
import { formatCount, formatScore, formatSeconds, formatShareMet } from "./format";
import "./summary.css";

interface Headline {
  title: string;
  value: (figures: Figures) => number | null;
  format: (value: number | null) => string;
  detail: (figures: Figures) => string;
  better?: "higher" | "lower";
}

function durationHeadline(title: string, of: "firstResponse" | "resolution"): Headline {
  return {
    title,
    value: (figures) => figures[of].median,
    format: formatSeconds,
    detail: (figures) =>
      figures[of].count > 0 ? t("90% within {time}", { time: formatSeconds(figures[of].p90) }) : t("None yet"),
    better: "lower",
  };
}

const HEADLINES: Headline[] = [
  {
    title: t("Conversations"),
    value: ({ conversations }) => conversations,
    format: (count) => formatCount(count ?? 0),
    detail({ resolution, reopenings }) {
      const [resolved, reopened] = [formatCount(resolution.count), formatCount(reopenings)];
      return reopenings > 0
        ? t("{resolved} resolved, {reopened} reopened", { resolved, reopened })
        : t("{resolved} resolved", { resolved });
    },
  },
  durationHeadline(t("Median first response"), "firstResponse"),
  durationHeadline(t("Median resolution"), "resolution"),
  {
    title: t("Average rating"),
    value: ({ ratings }) => ratings.average,
    format: formatScore,
    detail: ({ ratings }) =>
      ratings.count > 0
        ? t("{count, plural, one {From # rating} other {From # ratings}}", { count: ratings.count })
        : t("None yet"),
    better: "higher",
  },
];

const TARGETS: Headline = {
  title: t("Reply targets met"),
  value: ({ replyTargets: { met, missed } }) => (met + missed > 0 ? met / (met + missed) : null),
  format: (share) => formatShareMet({ met: share ?? 0, missed: 1 - (share ?? 0) }),
  detail({ replyTargets }) {
    const [met, all] = [formatCount(replyTargets.met), formatCount(replyTargets.met + replyTargets.missed)];
    return t("{met} of {all} replies in time", { met, all });
  },
  better: "higher",
};

export function Summary({ report: { totals, previous, days } }: { report: Report }): ReactNode {
  return (
    <dl className="summary">
      {[...HEADLINES, ...(TARGETS.value(totals) === null ? [] : [TARGETS])].map(
        ({ title, value, format, detail, better }) => (
          <div key={title} className="card">
            <dt className="muted">{title}</dt>
            <dd className="summary-value">
              <strong>{format(value(totals))}</strong>
              <Trend now={value(totals)} before={value(previous)} better={better} days={days.length} />
            </dd>
            <dd className="muted small">{detail(totals)}</dd>
          </div>
        ),
      )}
    </dl>
  );
}

interface TrendProps {
  now: number | null;
  before: number | null;
  better: Headline["better"];
  days: number;
}

function Trend({ now, before, better, days }: TrendProps): ReactNode {
  const percent = now === null || !before ? 0 : Math.round((now / before - 1) * 100);
  if (percent === 0) return null;
  const direction = percent > 0 ? "higher" : "lower";
  const size = `${formatCount(Math.abs(percent))}%`;
  const meaning =
    percent > 0
      ? t("{size} higher than in {days, plural, one {the day} other {the # days}} before", { size, days })
      : t("{size} lower than in {days, plural, one {the day} other {the # days}} before", { size, days });
  return (
    <span role="img" title={meaning} aria-label={meaning}>
      <Badge
        tone={better ? (better === direction ? "success" : "danger") : "neutral"}
        icon={percent > 0 ? ArrowUpRight : ArrowDownRight}
      >
        {size}
      </Badge>
    </span>
  );
}
