import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { ExportQuery, ReportQuery } from "../../../protocol/reports";
import { apiUrl, withQuery } from "../api";
import { Button, Menu, MenuItem } from "../ui";

const TABLES: Record<ExportQuery["table"], string> = {
  conversations: "Every conversation",
  days: "By day",
  hours: "By hour of the week",
  operators: "By operator",
  labels: "Labels",
  teams: "Teams",
  channels: "Channels",
  applications: "By application",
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
          Export CSV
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
