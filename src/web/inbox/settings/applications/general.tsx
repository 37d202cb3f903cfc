import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { ApplicationSummary } from "../../../../protocol/applications";
import { api } from "../../api";
import { t } from "../../i18n";
import { Card, Field, Form, Notice, Row, RowList, Switch, TextArea, TextInput, toast, useForm } from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { refresh } from "../use-list";
import { readOrigins } from "./origins";

export function General({ application }: { application: ApplicationSummary }): ReactNode {
  const [, navigate] = useLocation();
  const { id, name, origins, sdkCompat } = application;
  const form = useForm({ name, origins: origins.join("\n"), sdkCompat }, async (values): Promise<void> => {
    await api.patch(`/applications/${id}`, { ...values, origins: readOrigins(values.origins) });
    await refresh("/applications");
    form.reset();
    toast(t("Application saved"));
  });

  async function deleteApplication(): Promise<void> {
    await api.delete(`/applications/${id}`);
    navigate("/settings/applications", { replace: true });
    toast(t("Deleted {name}", { name }));
    await refresh("/applications");
  }

  return (
    <>
      <Card>
        <Form form={form} submitLabel={t("Save")}>
          <Field label={t("Name")}>
            <TextInput required {...form.field("name")} />
          </Field>
          <Field
            label={t("Allowed origins")}
            hint={t("The sites that may show the chat, one a line. https://*.shop.example stands for every subdomain.")}
          >
            <TextArea rows={3} autoCapitalize="none" spellCheck={false} {...form.field("origins")} />
          </Field>
          <Switch
            label={t("Work with @deliverychat/sdk")}
            hint={t("Only for sites built on that SDK. Porch's own widget does not need it.")}
            {...form.toggle("sdkCompat")}
          />
          {form.values.sdkCompat && (
            <Notice tone="accent">
              {t(
                "That SDK reads history without saying which visitor is asking. With this on, anyone who learns a conversation's id can read it, and can then act as its visitor.",
              )}
            </Notice>
          )}
        </Form>
      </Card>
      <RowList>
        <Row
          title={t("Delete this application")}
          description={t("The chat stops on its sites. Its conversations are kept.")}
        >
          <ConfirmButton action={t("Delete")} subject={name} onConfirm={deleteApplication}>
            {t(
              "Its widget and keys stop working for good, and its open conversations are resolved. You can still read and search all of them.",
            )}
          </ConfirmButton>
        </Row>
      </RowList>
    </>
  );
}
