import type { ComponentProps, ReactNode } from "react";
import { t } from "../i18n";
import { Field, TextInput } from "../ui";

type Props = ComponentProps<"input"> & { label?: string; hint?: string };

export function NameField(input: Props): ReactNode {
  return (
    <Field label={t("Your name")} hint={t("Visitors and colleagues see it.")}>
      <TextInput required autoComplete="name" {...input} />
    </Field>
  );
}

/** Not `type="email"`, which refuses some addresses in other scripts and rewrites others. */
export function EmailField({ label = t("Email"), hint, ...input }: Props): ReactNode {
  return (
    <Field label={label} hint={hint}>
      <TextInput
        required
        inputMode="email"
        autoComplete="username"
        autoCapitalize="none"
        spellCheck={false}
        {...input}
      />
    </Field>
  );
}

export function PasswordField({ label = t("Password"), hint, ...input }: Props): ReactNode {
  return (
    <Field label={label} hint={hint}>
      <TextInput required type="password" autoComplete="current-password" {...input} />
    </Field>
  );
}

export function NewPasswordField(props: Props): ReactNode {
  return <PasswordField hint={t("At least 8 characters.")} minLength={8} autoComplete="new-password" {...props} />;
}

export function CodeField({ hint, ...input }: Props): ReactNode {
  return (
    <Field label={t("Code")} hint={hint}>
      <TextInput required autoComplete="one-time-code" autoCapitalize="none" spellCheck={false} {...input} />
    </Field>
  );
}
