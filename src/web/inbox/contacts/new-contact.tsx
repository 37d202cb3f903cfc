import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { api, reread } from "../api";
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
    <Dialog title="New contact" size="sm" onClose={onClose}>
      <Form form={form} submitLabel="Add" onCancel={onClose}>
        <Field label="Name">
          <TextInput autoFocus autoComplete="off" {...form.field("name")} />
        </Field>
        <Field label="Email">
          <TextInput inputMode="email" autoComplete="off" {...form.field("email")} />
        </Field>
        <Field label="Phone">
          <TextInput type="tel" autoComplete="off" {...form.field("phone")} />
        </Field>
      </Form>
    </Dialog>
  );
}
