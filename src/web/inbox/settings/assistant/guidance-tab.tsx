import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Guidance } from "../../../../protocol/assistant";
import { api, reread } from "../../api";
import { useAssistantStatus } from "../../assistant/use-assistant-status";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import { Card, Field, Form, LinkButton, Loaded, Notice, Section, Select, TextArea, toast, useForm } from "../../ui";
import { TryIt } from "./try-it";

export default function GuidanceTab({ applicationId }: { applicationId: string }): ReactNode {
  const path = `/applications/${applicationId}/assistant` as const;
  const query = useQuery({ queryKey: [path], queryFn: () => api.get(path) });
  const status = useAssistantStatus();
  return (
    <>
      <Section
        title={t("What the assistant knows")}
        description={t(
          "Drafts for staff use all of this. Answers to visitors use only the facts and the published articles.",
        )}
      >
        {status?.configured === false && (
          <Notice
            action={
              <LinkButton size="sm" href="/settings/assistant">
                {t("Set it up")}
              </LinkButton>
            }
          >
            {t("The assistant has no model yet.")}
          </Notice>
        )}
        <Loaded query={query}>{(saved) => <GuidanceForm key={path} path={path} saved={saved} />}</Loaded>
      </Section>
      {status?.configured && <TryIt applicationId={applicationId} />}
    </>
  );
}

function GuidanceForm({ path, saved }: { path: `/applications/${string}/assistant`; saved: Guidance }): ReactNode {
  const form = useForm(saved, async (values) => {
    queryClient.setQueryData([path], await api.patch(path, values));
    await reread("features");
    toast(t("Saved"));
  });
  return (
    <Card>
      <Form form={form} submitLabel={t("Save")}>
        <Field
          label={t("Answer visitors")}
          hint={t("Its answers are marked as automatic, and a visitor can always ask for a person.")}
        >
          <Select {...form.field("answersVisitors")}>
            <option value="never">{t("Never")}</option>
            <option value="away">{t("While the team is away")}</option>
            <option value="always">{t("Always")}</option>
          </Select>
        </Field>
        <Field label={t("Instructions")} hint={t("How to write, and what to offer or avoid. Up to 4,000 characters.")}>
          <TextArea
            rows={4}
            dir="auto"
            placeholder={t("Be warm and informal. Never promise a refund: offer to look into it.")}
            {...form.field("instructions")}
          />
        </Field>
        <Field
          label={t("Facts")}
          hint={t("Prices, delivery times and policies that it may state. Up to 16,000 characters.")}
        >
          <TextArea
            rows={8}
            dir="auto"
            placeholder={t("Orders ship within two working days. Returns are free for 30 days.")}
            {...form.field("facts")}
          />
        </Field>
      </Form>
    </Card>
  );
}
