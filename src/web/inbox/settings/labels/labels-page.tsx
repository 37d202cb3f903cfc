import { useQuery } from "@tanstack/react-query";
import { Pencil, Plus, Tag, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Label } from "../../../../protocol/labels";
import { api, useMe } from "../../api";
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
          <IconButton icon={Pencil} label={`Edit ${label.name}`} size="sm" onClick={() => setEditing(label)} />
          <IconButton icon={Trash2} label={`Delete ${label.name}`} size="sm" onClick={() => setDeleting(label)} />
        </>
      )}
    </Row>
  );

  return (
    <Page
      title="Labels"
      description="Sort conversations by topic and filter the queue by it. Visitors never see labels."
      back={{ href: "/settings", label: "Settings", phoneOnly: true }}
      actions={
        isAdmin && (
          <Button variant="primary" icon={Plus} onClick={() => setEditing("new")}>
            New label
          </Button>
        )
      }
    >
      <Loaded query={query}>
        {({ labels }) =>
          labels.length > 0 ? (
            <RowList label="Labels">{labels.map(row)}</RowList>
          ) : (
            <EmptyState icon={Tag} title="No labels yet">
              {isAdmin ? "Start with a few, such as Billing, Bug and Sales." : "An admin can add them here."}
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
          title="Delete this label?"
          confirmLabel="Delete label"
          danger
          onConfirm={() => remove(deleting)}
          onClose={() => setDeleting(undefined)}
        >
          <bdi>{deleting.name}</bdi> will be taken off every conversation that has it.
        </Confirm>
      )}
    </Page>
  );
}
