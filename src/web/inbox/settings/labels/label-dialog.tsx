import { type ReactNode, useState } from "react";
import type { Label } from "../../../../protocol/labels";
import { api } from "../../api";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import { Dialog, Field, Form, TextInput, useForm } from "../../ui";

const PALETTE = {
  Blue: "#2563eb",
  Green: "#16a34a",
  Red: "#dc2626",
  Amber: "#f59e0b",
  Violet: "#7c3aed",
  Teal: "#0d9488",
  Pink: "#db2777",
  Grey: "#64748b",
};

interface LabelDialogProps {
  /** Undefined for a new one. */
  label: Label | undefined;
  others: Label[];
  onClose: () => void;
}

export function LabelDialog({ label, others, onClose }: LabelDialogProps): ReactNode {
  const [unused = PALETTE.Grey] = useState(() =>
    Object.values(PALETTE).find((color) => others.every((other) => other.color !== color)),
  );
  const form = useForm({ name: label?.name ?? "", color: label?.color ?? unused }, async (values) => {
    await (label ? api.patch(`/labels/${label.id}`, values) : api.post("/labels", values));
    await queryClient.invalidateQueries({ queryKey: ["labels"] });
    onClose();
  });
  return (
    <Dialog title={label ? t("Edit label") : t("New label")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Save")} onCancel={onClose}>
        <Field label={t("Name")}>
          <TextInput required autoFocus autoComplete="off" {...form.field("name")} />
        </Field>
        <fieldset className="label-palette">
          <legend>{t("Colour")}</legend>
          {Object.entries(PALETTE).map(([name, color]) => (
            <input
              key={name}
              type="radio"
              name="color"
              aria-label={name}
              title={name}
              style={{ color }}
              checked={form.values.color === color}
              onChange={() => form.set("color", color)}
            />
          ))}
        </fieldset>
      </Form>
    </Dialog>
  );
}
