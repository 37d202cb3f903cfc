import type { LucideIcon } from "lucide-react";
import { Pencil, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { t } from "../i18n";
import { Button, Confirm, EmptyState, IconButton, Loaded, Page, RowList } from "../ui";
import { backToSettings } from "./back-link";
import { remove } from "./use-list";

interface ListPageProps<Item> {
  title: string;
  description: string;
  query: { data: Item[] | undefined; error: unknown; refetch: () => unknown };
  /** The button that adds one. */
  newLabel: string;
  empty: { icon: LucideIcon; title: string; text: string };
  row: (item: Item, edit: () => void) => ReactNode;
  /** The dialog that edits one, or makes one if there is none. */
  dialog: (item: Item | undefined, onClose: () => void) => ReactNode;
  children?: ReactNode;
}

/** A settings page that lists things of one kind, each edited in a dialog. */
export function ListPage<Item>({
  title,
  description,
  query,
  newLabel,
  empty,
  row,
  dialog,
  children,
}: ListPageProps<Item>): ReactNode {
  const [editing, setEditing] = useState<{ item?: Item }>();
  const add = (
    <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
      {newLabel}
    </Button>
  );
  return (
    <Page title={title} description={description} back={backToSettings} actions={add}>
      <Loaded query={query}>
        {(items) =>
          items.length > 0 ? (
            <RowList label={title}>{items.map((item) => row(item, () => setEditing({ item })))}</RowList>
          ) : (
            <EmptyState icon={empty.icon} title={empty.title}>
              {empty.text}
            </EmptyState>
          )
        }
      </Loaded>
      {children}
      {editing && dialog(editing.item, () => setEditing(undefined))}
    </Page>
  );
}

interface RowToolsProps {
  name: string;
  /** What is deleted, under `/api/v1`. */
  path: string;
  onEdit: () => void;
  /** What deleting it does. */
  children: ReactNode;
}

export function RowTools({ name, path, onEdit, children }: RowToolsProps): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  return (
    <>
      <IconButton icon={Pencil} size="sm" label={t("Edit {name}", { name })} onClick={onEdit} />
      <IconButton icon={Trash2} size="sm" label={t("Delete {name}", { name })} onClick={() => setIsAsking(true)} />
      {isAsking && (
        <Confirm
          title={t("Delete {name}?", { name })}
          confirmLabel={t("Delete")}
          danger
          onConfirm={() => remove(path)}
          onClose={() => setIsAsking(false)}
        >
          {children}
        </Confirm>
      )}
    </>
  );
}
