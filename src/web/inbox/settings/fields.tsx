import type { ComponentProps, ReactNode } from "react";
import { useApplications } from "../api";
import { t } from "../i18n";
import { Field, Select, TextInput } from "../ui";

export interface ServerValues {
  host: string;
  port: number;
  secure: boolean;
}

interface ServerFieldsProps {
  label: string;
  hint?: string;
  required?: boolean;
  value: ServerValues;
  onChange: (value: ServerValues) => void;
}

const IS_TLS_PORT: Record<number, boolean> = { 25: false, 143: false, 465: true, 587: false, 993: true };

/** A mail server's host, port and encryption. A usual port brings its usual encryption along. */
export function ServerFields({ label, hint, required, value, onChange }: ServerFieldsProps): ReactNode {
  const setPort = (port: number): void => onChange({ ...value, port, secure: IS_TLS_PORT[port] ?? value.secure });
  return (
    <fieldset className="server-fields" aria-label={label}>
      <Field label={label} hint={hint}>
        <TextInput
          dir="ltr"
          autoCapitalize="none"
          required={required}
          value={value.host}
          onChange={({ target }) => onChange({ ...value, host: target.value })}
        />
      </Field>
      <Field label={t("Port")}>
        <TextInput
          type="number"
          required
          min={1}
          max={65_535}
          value={value.port || ""}
          onChange={({ target }) => setPort(Number(target.value))}
        />
      </Field>
      <Field label={t("Encryption")}>
        <Select
          value={String(value.secure)}
          onChange={({ target }) => onChange({ ...value, secure: target.value === "true" })}
        >
          <option value="true">TLS</option>
          <option value="false">STARTTLS</option>
        </Select>
      </Field>
    </fieldset>
  );
}

/** A secret is never shown again, so an empty field keeps the one that is stored. */
export function SecretField({
  label,
  hint,
  isStored,
  ...input
}: { label: string; hint?: string; isStored: boolean } & ComponentProps<"input">): ReactNode {
  return (
    <Field label={label} hint={hint}>
      <TextInput
        type="password"
        autoComplete="new-password"
        placeholder={isStored ? t("Unchanged") : undefined}
        {...input}
      />
    </Field>
  );
}

export function ApplicationField(select: ComponentProps<"select">): ReactNode {
  const applications = useApplications();
  if (applications.length === 1) return null;
  return (
    <Field label={t("Application")}>
      <Select required {...select}>
        {applications.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}
