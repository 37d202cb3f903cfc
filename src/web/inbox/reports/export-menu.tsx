import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { ExportQuery, ReportQuery } from "../../../protocol/reports";
import { apiUrl, withQuery } from "../api";
import { t } from "../i18n";
import { Button, Menu, MenuItem } from "../ui";

const TABLES: Record<ExportQuery["table"], string> = {
  conversations: t("Every conversation"),
  days: t("By day"),
  hours: t("By hour of the week"),
  operators: t("By operator"),
  labels: t("Labels"),
  teams: t("Teams"),
  channels: t("Channels"),
  applications: t("By application"),
};

export function ExportMenu({ query, disabled }: { query: ReportQuery; disabled: boolean }): ReactNode {
  function download(table: string): void {
    // Where the comma is the decimal mark, Excel splits columns at semicolons.
    const separator = (0.5).toLocaleString().includes(",") ? "semicolon" : "comma";
    const href = apiUrl(withQuery("/reports/export", { ...query, table, separator }));
    Object.assign(document.createElement("a"), { href, download: "" }).click();
  }

  return (
    <Menu
      placement="bottom-end"
      trigger={(props) => (
        <Button icon={Download} disabled={disabled} {...props}>
          {t("Export CSV")}
        </Button>
      )}
    >
      {Object.entries(TABLES).map(([table, label]) => (
        <MenuItem key={table} onSelect={() => download(table)}>
          {label}
        </MenuItem>
      ))}
    </Menu>
  );
}
