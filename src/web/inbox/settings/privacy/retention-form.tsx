import { type ReactNode, useState } from "react";
import type { Retention } from "../../../../protocol/privacy";
import { api } from "../../api";
import { t, tx } from "../../i18n";
import { queryClient } from "../../shell";
import { Confirm, Field, Form, formatDate, Switch, TextInput, toast, useForm } from "../../ui";

const DAY_MS = 24 * 3600 * 1000;

async function save(days: number | null): Promise<void> {
  queryClient.setQueryData(["retention"], await api.put("/retention", { days }));
  toast(days === null ? t("Conversations are kept for ever") : t("Saved the retention period"));
}

export function RetentionForm({ retention }: { retention: Retention }): ReactNode {
  const [shortenedTo, setShortenedTo] = useState<number>();
  const form = useForm({ limited: retention.days !== null, days: String(retention.days ?? 365) }, async (values) => {
    const days = values.limited ? Number(values.days) : null;
    if (days !== null && days < (retention.days ?? Number.POSITIVE_INFINITY)) setShortenedTo(days);
    else await save(days);
  });

  return (
    <>
      <Form form={form} submitLabel={t("Save")}>
        <Switch
          label={t("Erase old conversations")}
          hint={t("With their files, notes and ratings. Team chats are kept.")}
          {...form.toggle("limited")}
        />
        {form.values.limited && (
          <Field label={t("Days after the last activity")}>
            <TextInput required type="number" min={1} max={36_500} inputMode="numeric" {...form.field("days")} />
          </Field>
        )}
      </Form>
      {shortenedTo !== undefined && (
        <Confirm
          title={t("Erase old conversations?")}
          confirmLabel={t("Save and erase")}
          danger
          onConfirm={() => save(shortenedTo)}
          onClose={() => setShortenedTo(undefined)}
        >
          <p>
            {tx(
              "Every conversation with no activity since {date} is erased now, and the others as they reach that age. This cannot be undone.",
              { date: formatDate(new Date(Date.now() - shortenedTo * DAY_MS).toISOString()) },
            )}
          </p>
        </Confirm>
      )}
    </>
  );
}
