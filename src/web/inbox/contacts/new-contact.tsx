import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { api, reread } from "../api";
import { t } from "../i18n";
import { Dialog, Field, Form, TextInput, useForm } from "../ui";

export function NewContact({ onClose }: { onClose: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const form = useForm({ name: "", email: "", phone: "" }, async (values) => {
    const { contact } = await api.post("/contacts", values);
    await reread("contacts");
    onClose();
    navigate(`/contacts/${contact.id}`);
  });
  return (
    <Dialog title={t("New contact")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Add")} onCancel={onClose}>
        <Field label={t("Name")}>
          <TextInput autoFocus autoComplete="off" {...form.field("name")} />
        </Field>
        <Field label={t("Email")}>
          <TextInput inputMode="email" autoComplete="off" {...form.field("email")} />
        </Field>
        <Field label={t("Phone")}>
          <TextInput type="tel" autoComplete="off" {...form.field("phone")} />
        </Field>
      </Form>
    </Dialog>
  );
}
