import { Table2 } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { language, t } from "../../i18n";
import { IconButton } from "../../ui";
import "./chart-card.css";

interface ChartCardProps {
  title: string;
  /** A legend, or the finding in words. */
  caption: ReactNode;
  /** The same figures, for whoever cannot use the chart or wants them exactly. */
  table: ReactNode;
  children: ReactNode;
}

export function ChartCard({ title, caption, table, children }: ChartCardProps): ReactNode {
  const [asTable, setAsTable] = useState(false);
  const id = useId();
  return (
    <section className="chart-card card" aria-labelledby={id}>
      <header>
        <div>
          <h2 id={id}>{title}</h2>
          <div className="chart-caption muted small">{caption}</div>
        </div>
        <IconButton
          icon={Table2}
          size="sm"
          label={t("Show {title} as a table", { title: language === "en" ? title.toLowerCase() : title })}
          aria-pressed={asTable}
          onClick={() => setAsTable(!asTable)}
        />
      </header>
      {asTable ? table : children}
    </section>
  );
}
