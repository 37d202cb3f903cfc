import { Star, StarOff } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { useLocation } from "wouter";
import type { SavedView } from "../../../protocol/queue";
import { api, reread, useSavedViews } from "../api";
import { t } from "../i18n";
import { useCommands } from "../shell";
import { Dialog, Field, Form, IconButton, Menu, MenuItem, TextInput, toastError, useForm } from "../ui";
import type { Filter } from "./filter";
import { inboxUrl } from "./filter";

const queryOf = (filter: Filter): string => inboxUrl(filter).split("?")[1] ?? "";

/** Shown once there is one. */
export function SavedViewsMenu(): ReactNode {
  const views = useSavedViews();
  const [, navigate] = useLocation();
  const open = ({ query }: SavedView): void => navigate(`/inbox?${query}`);
  useCommands(
    t("Saved views"),
    views.map((view) => ({ description: view.name, run: () => open(view) })),
  );
  if (views.length === 0) return null;
  return (
    <Menu trigger={(props) => <IconButton icon={Star} label={t("Saved views")} {...props} />}>
      {views.map((view) => (
        <MenuItem key={view.id} onSelect={() => open(view)}>
          <bdi>{view.name}</bdi>
        </MenuItem>
      ))}
    </Menu>
  );
}

export function SaveViewButton({ filter }: { filter: Filter }): ReactNode {
  const saved = useSavedViews().find(({ query }) => query === queryOf(filter));
  const [isNaming, setIsNaming] = useState(false);
  if (saved) {
    const forget = (): Promise<void> => api.delete(`/views/${saved.id}`).then(() => reread("views"), toastError);
    return <IconButton size="sm" icon={StarOff} label={t("Delete this saved view")} onClick={forget} />;
  }
  return (
    <>
      <IconButton size="sm" icon={Star} label={t("Save this view")} onClick={() => setIsNaming(true)} />
      {isNaming && <NameDialog query={queryOf(filter)} onClose={() => setIsNaming(false)} />}
    </>
  );
}

function NameDialog({ query, onClose }: { query: string; onClose: () => void }): ReactNode {
  const form = useForm({ name: "" }, async ({ name }) => {
    await api.post("/views", { name, query });
    await reread("views");
    onClose();
  });
  return (
    <Dialog title={t("Save this view")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Save")} onCancel={onClose}>
        <Field label={t("Name")}>
          <TextInput required autoFocus maxLength={40} autoComplete="off" {...form.field("name")} />
        </Field>
      </Form>
    </Dialog>
  );
}
