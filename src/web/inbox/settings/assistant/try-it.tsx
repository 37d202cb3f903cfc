import type { ReactNode } from "react";
import { useState } from "react";
import type { Trial } from "../../../../protocol/assistant";
import { api } from "../../api";
import { HANDOVER_REASONS } from "../../assistant/handover-reasons";
import { t } from "../../i18n";
import { Card, Field, Form, Notice, PlainText, Section, TextInput, useForm } from "../../ui";

export function TryIt({ applicationId }: { applicationId: string }): ReactNode {
  const [trial, setTrial] = useState<Trial>();
  const form = useForm(
    { question: "" },
    async (values) => {
      setTrial(undefined);
      setTrial(await api.post(`/applications/${applicationId}/assistant/try`, values));
    },
    { worthKeeping: () => false },
  );
  const reason = trial?.handover && HANDOVER_REASONS[trial.handover];
  return (
    <Section title={t("Try it")} description={t("See what a visitor would be answered, before you switch it on.")}>
      <Card>
        <Form form={form} submitLabel={t("Ask")}>
          <Field label={t("Question")}>
            <TextInput required autoComplete="off" {...form.field("question")} />
          </Field>
        </Form>
        <div className="stack" aria-live="polite">
          {reason && <Notice tone="accent">{t("It would hand over to the team: {reason}", { reason })}</Notice>}
          {trial?.answer && <PlainText text={trial.answer} />}
          {trial?.sources.map(({ id, url, title }) => (
            <a key={id} href={url} target="_blank" rel="noreferrer" dir="auto">
              {title}
            </a>
          ))}
        </div>
      </Card>
    </Section>
  );
}
