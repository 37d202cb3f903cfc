import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { ProviderStatus } from "../../../../protocol/assistant";
import { api } from "../../api";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import { Button, Card, Field, Form, Notice, Section, TextInput, toast, toastError, useAction, useForm } from "../../ui";
import { SecretField } from "../fields";
import { ManagedElsewhere } from "../managed-elsewhere";

export function ProviderForm({ provider }: { provider: ProviderStatus }): ReactNode {
  const [answer, setAnswer] = useState<string>();
  const test = useAction(async () => {
    setAnswer(undefined);
    setAnswer((await api.post("/ai/provider/test")).text);
  });
  const initial = {
    baseUrl: provider.baseUrl ?? "",
    model: provider.model ?? "",
    apiKey: "",
    embeddingModel: provider.embeddingModel ?? "",
  };
  const form = useForm(initial, async (values): Promise<void> => {
    await api.put("/ai/provider", { ...values, apiKey: values.apiKey || undefined });
    await queryClient.invalidateQueries();
    form.reset();
    toast(t("Saved"));
  });
  const testButton = provider.model && (
    <Button icon={Send} pending={test.pending} onClick={() => test.run()}>
      {t("Test")}
    </Button>
  );
  const turnOff = provider.model && (
    <Button
      variant="ghost"
      onClick={() => api.delete("/ai/provider").then(() => queryClient.invalidateQueries(), toastError)}
    >
      {t("Turn off")}
    </Button>
  );
  return (
    <Section
      title={t("Provider")}
      description={t("Any OpenAI-compatible API. It receives the text of the conversations that it is asked about.")}
      actions={testButton}
    >
      {test.error && <Notice tone="danger">{test.error}</Notice>}
      {answer && <Notice tone="success">{t("The model answered: {answer}", { answer })}</Notice>}
      {provider.mayChange ? (
        <Card>
          <Form form={form} submitLabel={t("Save")} actions={turnOff}>
            <Field label={t("Address of the API")}>
              <TextInput
                required
                dir="ltr"
                type="url"
                placeholder="http://127.0.0.1:11434/v1"
                {...form.field("baseUrl")}
              />
            </Field>
            <div className="field-pair">
              <Field label={t("Model")}>
                <TextInput required dir="ltr" autoCapitalize="none" autoComplete="off" {...form.field("model")} />
              </Field>
              <SecretField label={t("API key")} isStored={provider.hasApiKey} {...form.field("apiKey")} />
            </div>
            <Field
              label={t("Embedding model")}
              hint={t("Optional. It helps to find articles by meaning, and then every search is sent to the provider.")}
            >
              <TextInput dir="ltr" autoCapitalize="none" autoComplete="off" {...form.field("embeddingModel")} />
            </Field>
          </Form>
        </Card>
      ) : (
        <ManagedElsewhere setByFlags={provider.setByFlags} />
      )}
    </Section>
  );
}
