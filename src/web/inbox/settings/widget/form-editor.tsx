import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { PreChatForm } from "../../../../protocol/widget";
import { t } from "../../i18n";
import { Button, Checkbox, IconButton, TextInput } from "../../ui";

const MAX_FIELDS = 5;

type FormField = PreChatForm["fields"][number];

export const NO_FORM: PreChatForm = { name: false, email: false, fields: [] };

/** Without blank questions and choices, and null if it asks nothing. */
export function tidyForm({ name, email, fields }: PreChatForm): PreChatForm | null {
  const kept = fields
    .filter(({ label }) => label.trim())
    .map((field) => ({ ...field, choices: field.choices.map((each) => each.trim()).filter(Boolean) }));
  return name || email || kept.length > 0 ? { name, email, fields: kept } : null;
}

export function FormEditor({
  form,
  onChange,
}: {
  form: PreChatForm;
  onChange: (form: PreChatForm) => void;
}): ReactNode {
  const { fields } = form;
  const setField = (index: number, field: FormField): void => onChange({ ...form, fields: fields.with(index, field) });
  return (
    <fieldset className="widget-form stack">
      <legend>{t("Ask before the chat")}</legend>
      <Checkbox
        label={t("Their name")}
        checked={form.name}
        onChange={({ target }) => onChange({ ...form, name: target.checked })}
      />
      <Checkbox
        label={t("Their email address")}
        checked={form.email}
        onChange={({ target }) => onChange({ ...form, email: target.checked })}
      />
      {fields.map((field, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a question has nothing else that stays while it is edited
        <div key={index} className="widget-form-field">
          <TextInput
            aria-label={t("Question")}
            placeholder={t("Question")}
            maxLength={60}
            value={field.label}
            onChange={({ target }) => setField(index, { ...field, label: target.value })}
          />
          <IconButton
            icon={Trash2}
            label={t("Remove this question")}
            onClick={() => onChange({ ...form, fields: fields.toSpliced(index, 1) })}
          />
          <TextInput
            aria-label={t("Choices")}
            placeholder={t("Choices, with commas between (optional)")}
            value={field.choices.join(",")}
            onChange={({ target }) => setField(index, { ...field, choices: target.value.split(",") })}
          />
          <Checkbox
            label={t("Required")}
            checked={field.required}
            onChange={({ target }) => setField(index, { ...field, required: target.checked })}
          />
        </div>
      ))}
      {fields.length < MAX_FIELDS && (
        <div className="cluster">
          <Button
            size="sm"
            icon={Plus}
            onClick={() => onChange({ ...form, fields: [...fields, { label: "", required: false, choices: [] }] })}
          >
            {t("Add a question")}
          </Button>
        </div>
      )}
    </fieldset>
  );
}
