import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { Holiday } from "../../../../protocol/hours";
import { t } from "../../i18n";
import { Button, Card, Field, IconButton, Section, TextInput } from "../../ui";
import "./holiday-editor.css";

interface HolidayEditorProps {
  holidays: Holiday[];
  onChange: (holidays: Holiday[]) => void;
}

export function HolidayEditor({ holidays, onChange }: HolidayEditorProps): ReactNode {
  return (
    <Section
      title={t("Holidays")}
      description={t("No shift starts on these days.")}
      actions={
        <Button icon={Plus} onClick={() => onChange([...holidays, { from: "" }])}>
          {t("Add holiday")}
        </Button>
      }
    >
      <Card>
        {holidays.length === 0 && <p className="muted">{t("No holidays yet.")}</p>}
        {holidays.map((holiday, index) => (
          <HolidayFields
            // biome-ignore lint/suspicious/noArrayIndexKey: a holiday has no identity but its place
            key={index}
            holiday={holiday}
            onChange={(change) => onChange(holidays.with(index, { ...holiday, ...change }))}
            onRemove={() => onChange(holidays.toSpliced(index, 1))}
          />
        ))}
      </Card>
    </Section>
  );
}

interface HolidayFieldsProps {
  holiday: Holiday;
  onChange: (change: Partial<Holiday>) => void;
  onRemove: () => void;
}

function HolidayFields({ holiday: { from, to, name }, onChange, onRemove }: HolidayFieldsProps): ReactNode {
  return (
    <div className="holiday">
      <Field label={t("First day")}>
        <TextInput type="date" required value={from} onChange={({ target }) => onChange({ from: target.value })} />
      </Field>
      <Field label={t("Last day (optional)")}>
        <TextInput
          type="date"
          min={from}
          value={to ?? ""}
          onChange={({ target }) => onChange({ to: target.value || undefined })}
        />
      </Field>
      <Field label={t("Name (optional)")}>
        <TextInput
          value={name ?? ""}
          onChange={({ target }) => onChange({ name: target.value.trimStart() || undefined })}
        />
      </Field>
      <IconButton icon={X} label={t("Remove {name}", { name: name ?? t("holiday") })} onClick={onRemove} />
    </div>
  );
}
