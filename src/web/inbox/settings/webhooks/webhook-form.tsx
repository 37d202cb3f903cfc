import type { ReactNode } from "react";
import { WEBHOOK_EVENTS, type WebhookEvent } from "../../../../protocol/webhook-events";
import type { Webhook } from "../../../../protocol/webhooks";
import { t } from "../../i18n";
import { Checkbox, Field, Form, TextInput, useForm } from "../../ui";
import "./webhooks.css";

export type WebhookValues = Pick<Webhook, "url" | "events">;

interface WebhookFormProps {
  initial: WebhookValues;
  submitLabel: string;
  onSubmit: (values: WebhookValues) => Promise<void>;
  onCancel: () => void;
}

const HINTS: Record<WebhookEvent, string> = {
  "conversation:new": t("A visitor starts one"),
  "conversation:accepted": t("Taken or transferred"),
  "conversation:released": t("Back in the queue"),
  "conversation:resolved": t("Resolved by staff"),
  "conversation:updated": t("Labels, rating or visitor"),
  "message:new": t("From a visitor or staff"),
  "message:edited": t("Its text changes"),
  "message:deleted": t("Its sender removes it"),
  "message:documents": t("An upload finishes"),
};

export function describeEvents(events: WebhookEvent[]): string {
  return events.length === WEBHOOK_EVENTS.length ? t("All events") : events.join(", ");
}

export function WebhookForm({ initial, submitLabel, onSubmit, onCancel }: WebhookFormProps): ReactNode {
  const form = useForm(initial, onSubmit);
  const isChosen = (event: WebhookEvent): boolean => form.values.events.includes(event);
  const choose = (event: WebhookEvent, chosen: boolean): void =>
    form.set(
      "events",
      WEBHOOK_EVENTS.filter((each) => (each === event ? chosen : isChosen(each))),
    );
  return (
    <Form form={form} submitLabel={submitLabel} onCancel={onCancel}>
      <Field label="URL">
        <TextInput required type="url" placeholder="https://example.com/hooks/porch" {...form.field("url")} />
      </Field>
      <fieldset className="webhook-events">
        <legend>{t("Events")}</legend>
        {WEBHOOK_EVENTS.map((event) => (
          <Checkbox
            key={event}
            label={event}
            hint={HINTS[event]}
            checked={isChosen(event)}
            onChange={({ target }) => choose(event, target.checked)}
          />
        ))}
      </fieldset>
    </Form>
  );
}
