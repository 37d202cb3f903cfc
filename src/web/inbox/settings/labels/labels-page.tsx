import { useQuery } from "@tanstack/react-query";
import { Pencil, Plus, Tag, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Label } from "../../../../protocol/labels";
import { api, useMe } from "../../api";
import { t, tx } from "../../i18n";
import { queryClient } from "../../shell";
import { Button, Confirm, EmptyState, IconButton, Loaded, Page, Row, RowList } from "../../ui";
import { LabelDialog } from "./label-dialog";
import "./labels.css";

export default function LabelsPage(): ReactNode {
  const isAdmin = useMe().role === "admin";
  const query = useQuery({ queryKey: ["labels"], queryFn: () => api.get("/labels") });
  const [editing, setEditing] = useState<Label | "new">();
  const [deleting, setDeleting] = useState<Label>();

  async function remove({ id }: Label): Promise<void> {
    await api.delete(`/labels/${id}`);
    await queryClient.invalidateQueries({ queryKey: ["labels"] });
  }

  const row = (label: Label): ReactNode => (
    <Row
      key={label.id}
      leading={<span className="label-swatch" style={{ backgroundColor: label.color }} />}
      title={<bdi>{label.name}</bdi>}
    >
      {isAdmin && (
        <>
          <IconButton
            icon={Pencil}
            label={t("Edit {name}", { name: label.name })}
            size="sm"
            onClick={() => setEditing(label)}
          />
          <IconButton
            icon={Trash2}
            label={t("Delete {name}", { name: label.name })}
            size="sm"
            onClick={() => setDeleting(label)}
          />
        </>
      )}
    </Row>
  );

  return (
    <Page
      title={t("Labels")}
      description={t("Sort conversations by topic and filter the queue by it. Visitors never see labels.")}
      back={{ href: "/settings", label: t("Settings"), phoneOnly: true }}
      actions={
        isAdmin && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing("new")}>
            {t("New label")}
          </Button>
        )
      }
    >
      <Loaded query={query}>
        {({ labels }) =>
          labels.length > 0 ? (
            <RowList label={t("Labels")}>{labels.map(row)}</RowList>
          ) : (
            <EmptyState icon={Tag} title={t("No labels yet")}>
              {isAdmin ? t("Start with a few, such as Billing, Bug and Sales.") : t("An admin can add them here.")}
            </EmptyState>
          )
        }
      </Loaded>
      {editing && (
        <LabelDialog
          label={editing === "new" ? undefined : editing}
          others={query.data?.labels ?? []}
          onClose={() => setEditing(undefined)}
        />
      )}
      {deleting && (
        <Confirm
          title={t("Delete this label?")}
          confirmLabel={t("Delete label")}
          danger
          onConfirm={() => remove(deleting)}
          onClose={() => setDeleting(undefined)}
        >
          {tx("{name} will be taken off every conversation that has it.", { name: <bdi>{deleting.name}</bdi> })}
        </Confirm>
      )}
    </Page>
  );
}
