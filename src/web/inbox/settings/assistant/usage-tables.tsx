import type { ReactNode } from "react";
import type { Counts, Task, Usage } from "../../../../protocol/assistant";
import { t } from "../../i18n";
import { Section, Table } from "../../ui";
import "./usage-tables.css";

const TASKS: Record<Task, string> = {
  reply: t("Generate reply"),
  improve: t("Improve message"),
  mention: "@assistant",
  visitor: t("Answers to visitors"),
  trial: t("Trials"),
  embedding: t("Embeddings"),
};

const COUNTS: [keyof Counts, string][] = [
  ["requests", t("Requests")],
  ["failures", t("Failed")],
  ["inputTokens", t("Tokens in")],
  ["outputTokens", t("Tokens out")],
];
const columns = COUNTS.map(([name, header]) => ({
  header,
  numeric: true,
  cell: (counts: Counts): string => counts[name].toLocaleString(),
}));

export function UsageTables({ usage }: { usage: Usage }): ReactNode {
  return (
    <Section title={t("The last 30 days")} description={t("Tokens are as the provider reports them.")}>
      <div className="assistant-usage stack">
        <Table
          label={t("Use by task")}
          columns={[{ header: t("Task"), cell: ({ task }) => TASKS[task] }, ...columns]}
          rows={usage.tasks}
          rowKey={({ task }) => task}
        />
        <Table
          label={t("Use by person")}
          columns={[{ header: t("Person"), cell: ({ name }) => <bdi>{name}</bdi> }, ...columns]}
          rows={usage.people}
          rowKey={({ userId }) => userId}
        />
        <Table
          label={t("Use by day")}
          columns={[{ header: t("Day (UTC)"), cell: ({ day }) => day }, ...columns]}
          rows={usage.days}
          rowKey={({ day }) => day}
        />
      </div>
    </Section>
  );
}
