import type { ReactNode } from "react";
import { api } from "../../api";
import { t } from "../../i18n";
import { Field, Form, TextInput, useForm } from "../../ui";
import { refresh } from "../use-list";
import { rememberKey } from "./fresh-keys";
import { readOrigins } from "./origins";

interface NewApplicationFormProps {
  submitLabel: string;
  onCreated?: (id: string) => void;
  onCancel?: () => void;
}

export function NewApplicationForm({ submitLabel, onCreated, onCancel }: NewApplicationFormProps): ReactNode {
  const form = useForm({ name: "", address: "" }, async ({ name, address }) => {
    const body = { name, origins: readOrigins(address) };
    const { application, apiKey } = await api.post("/applications", body);
    rememberKey(application.id, apiKey);
    await refresh("/applications");
    onCreated?.(application.id);
  });
  return (
    <Form form={form} submitLabel={submitLabel} onCancel={onCancel}>
      <Field label={t("Name")} hint={t("What your team calls the site.")}>
        <TextInput required autoFocus placeholder={t("Our shop")} {...form.field("name")} />
      </Field>
      <Field
        label={t("Website address")}
        hint={t("The chat works only on the sites that you list. You can add them later.")}
      >
        <TextInput
          inputMode="url"
          autoCapitalize="none"
          spellCheck={false}
          placeholder="https://shop.example"
          {...form.field("address")}
        />
      </Field>
    </Form>
  );
}
