import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { flushSync } from "react-dom";
import { useLocation } from "wouter";
import type { Contact } from "../../../protocol/contacts";
import { api, useMailboxes } from "../api";
import { t } from "../i18n";
import { Button, Dialog, Field, Form, Select, TextInput, useForm } from "../ui";
/** Nothing, unless there is a mailbox to write from and an address to write to. */
export function WriteFirst({ contact }: { contact: Contact }): ReactNode {
  const mailboxes = useMailboxes();
  const [isOpen, setIsOpen] = useState(false);
  const [, navigate] = useLocation();
  const form = useForm({ mailboxId: mailboxes[0]?.id ?? "", subject: "" }, async (values) => {
    const { conversation } = await api.post("/conversations", { ...values, channel: "email", contactId: contact.id });
    flushSync(() => setIsOpen(false));
    navigate(`/inbox/${conversation.id}`);
  });
  if (mailboxes.length === 0 || !contact.email || contact.blocked) return null;
  return (
    <>
      <Button icon={Mail} onClick={() => setIsOpen(true)}>
        {t("Write an email")}
      </Button>
      {isOpen && (
        <Dialog title={t("Write an email")} description={contact.email} size="sm" onClose={() => setIsOpen(false)}>
          <Form form={form} submitLabel={t("Continue")} onCancel={() => setIsOpen(false)}>
            <Field label={t("Subject")}>
              <TextInput required autoFocus {...form.field("subject")} />
            </Field>
            <Field label={t("From")}>
              <Select {...form.field("mailboxId")}>
                {mailboxes.map(({ id, address }) => (
                  <option key={id} value={id}>
                    {address}
                  </option>
                ))}
              </Select>
            </Field>
          </Form>
        </Dialog>
      )}
    </>
  );
}
