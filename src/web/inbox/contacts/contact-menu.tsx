import { Ban, Download, Ellipsis, Merge, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { ContactPage } from "../../../protocol/contacts";
import { api, download, reread, useMe } from "../api";
import { t, tx } from "../i18n";
import {
  Confirm,
  Dialog,
  Field,
  Form,
  IconButton,
  Menu,
  MenuItem,
  MenuSeparator,
  TextInput,
  toast,
  useForm,
} from "../ui";
import { BlockDialog } from "./block-dialog";
import { contactName } from "./contact-name";
import { MergeDialog } from "./merge";
import { saveContact } from "./use-contact";

type Asked = "attribute" | "merge" | "block" | "erase";

export function ContactMenu({ page, onErased }: { page: ContactPage; onErased: () => void }): ReactNode {
  const { contact } = page;
  const [asked, setAsked] = useState<Asked>();
  const isAdmin = useMe().role === "admin";
  const onClose = (): void => setAsked(undefined);
  const name = contactName(contact);

  async function erase(): Promise<void> {
    await api.delete(`/contacts/${contact.id}`);
    toast(t("Erased the contact and their conversations"));
    onErased();
    await reread("contacts");
  }

  return (
    <>
      <Menu trigger={(props) => <IconButton icon={Ellipsis} size="sm" label={t("More for this contact")} {...props} />}>
        <MenuItem icon={Plus} onSelect={() => setAsked("attribute")}>
          {t("Add an attribute…")}
        </MenuItem>
        <MenuItem icon={Merge} onSelect={() => setAsked("merge")}>
          {t("Merge…")}
        </MenuItem>
        {!contact.blocked && (
          <MenuItem icon={Ban} onSelect={() => setAsked("block")}>
            {t("Block…")}
          </MenuItem>
        )}
        {isAdmin && (
          <>
            <MenuSeparator />
            <MenuItem icon={Download} onSelect={() => download(`/contacts/${contact.id}/export`)}>
              {t("Export their data")}
            </MenuItem>
            <MenuItem icon={Trash2} danger onSelect={() => setAsked("erase")}>
              {t("Erase…")}
            </MenuItem>
          </>
        )}
      </Menu>
      {asked === "attribute" && <AttributeDialog contactId={contact.id} onClose={onClose} />}
      {asked === "merge" && <MergeDialog contact={contact} onClose={onClose} />}
      {asked === "block" && <BlockDialog page={page} onClose={onClose} />}
      {asked === "erase" && (
        <Confirm
          title={t("Erase this contact?")}
          confirmLabel={t("Erase for good")}
          danger
          onConfirm={erase}
          onClose={onClose}
        >
          {tx(
            "Everything about {name} is deleted: their details and their conversations from every browser, with your replies, notes and files. This cannot be undone.",
            { name: <bdi>{name}</bdi> },
          )}
        </Confirm>
      )}
    </>
  );
}

function AttributeDialog({ contactId, onClose }: { contactId: string; onClose: () => void }): ReactNode {
  const form = useForm({ name: "", value: "" }, async ({ name, value }) => {
    await saveContact(contactId, { attributes: { [name]: value } });
    onClose();
  });
  return (
    <Dialog title={t("New attribute")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Add")} onCancel={onClose}>
        <Field label={t("Name")} hint={t("Such as Plan or Company. Rules can ask for it.")}>
          <TextInput required autoFocus {...form.field("name")} />
        </Field>
        <Field label={t("Value")}>
          <TextInput required {...form.field("value")} />
        </Field>
      </Form>
    </Dialog>
  );
}
