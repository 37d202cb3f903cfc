import { useSearchParams } from "wouter";
import { addDays } from "../../../protocol/days";
import type { ReportQuery } from "../../../protocol/reports";
import { t } from "../i18n";

/** By their length in days. */
export const RANGES: Record<string, string> = {
  1: t("Today"),
  7: t("Last 7 days"),
  30: t("Last 30 days"),
  90: t("Last 90 days"),
  365: t("Last 12 months"),
};

type Change = Partial<Record<"days" | "from" | "to" | "application" | "operator", string>>;

export interface Filters {
  /** A key of `RANGES`, or "custom". */
  range: string;
  query: ReportQuery & { from: string; to: string };
  /** An empty value takes that filter off. */
  change: (change: Change) => void;
}

/** They live in the URL, so that a report can be bookmarked or sent to a colleague. */
export function useFilters(): Filters {
  const [params, setParams] = useSearchParams();
  const read = (name: keyof Change): string | undefined => params.get(name) || undefined;
  const days = Object.keys(RANGES).find((each) => each === read("days")) ?? "30";
  const today = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

  return {
    range: read("from") ? "custom" : days,
    query: {
      from: read("from") ?? addDays(today, 1 - Number(days)),
      to: read("to") ?? today,
      timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
      applicationId: read("application"),
      operatorId: read("operator"),
    },
    change(change) {
      const all = Object.entries({ ...Object.fromEntries(params), ...change });
      setParams(new URLSearchParams(all.filter(([, value]) => value)), { replace: true });
    },
  };
}
