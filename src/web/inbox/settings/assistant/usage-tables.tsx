import type { ReactNode } from "react";
import type { Counts, Task, Usage } from "../../../../protocol/assistant";
import { Section, Table } from "../../ui";
import "./usage-tables.css";

const TASKS: Record<Task, string> = {
  reply: "Generate reply",
  improve: "Improve message",
  mention: "@assistant",
  visitor: "Answers to visitors",
  trial: "Trials",
  embedding: "Embeddings",
};

const COUNTS: [keyof Counts, string][] = [
  ["requests", "Requests"],
  ["failures", "Failed"],
  ["inputTokens", "Tokens in"],
  ["outputTokens", "Tokens out"],
];
const columns = COUNTS.map(([name, header]) => ({
  header,
  numeric: true,
  cell: (counts: Counts): string => counts[name].toLocaleString(),
}));

export function UsageTables({ usage }: { usage: Usage }): ReactNode {
  return (
    <Section title="The last 30 days" description="Tokens are as the provider reports them.">
      <div className="assistant-usage stack">
        <Table
          label="Use by task"
          columns={[{ header: "Task", cell: ({ task }) => TASKS[task] }, ...columns]}
          rows={usage.tasks}
          rowKey={({ task }) => task}
        />
        <Table
          label="Use by person"
          columns={[{ header: "Person", cell: ({ name }) => <bdi>{name}</bdi> }, ...columns]}
          rows={usage.people}
          rowKey={({ userId }) => userId}
        />
        <Table
          label="Use by day"
          columns={[{ header: "Day (UTC)", cell: ({ day }) => day }, ...columns]}
          rows={usage.days}
          rowKey={({ day }) => day}
        />
      </div>
    </Section>
  );
}
