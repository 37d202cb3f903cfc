import type { ComponentProps, ReactNode } from "react";
import { Field, TextInput } from "../ui";

type Props = ComponentProps<"input"> & { label?: string; hint?: string };

export function NameField(input: Props): ReactNode {
  return (
    <Field label="Your name" hint="Visitors and colleagues see it.">
      <TextInput required autoComplete="name" {...input} />
    </Field>
  );
}

/** Not `type="email"`, which refuses some addresses in other scripts and rewrites others. */
export function EmailField({ label = "Email", hint, ...input }: Props): ReactNode {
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

export function PasswordField({ label = "Password", hint, ...input }: Props): ReactNode {
  return (
    <Field label={label} hint={hint}>
      <TextInput required type="password" autoComplete="current-password" {...input} />
    </Field>
  );
}

export function NewPasswordField(props: Props): ReactNode {
  return <PasswordField hint="At least 8 characters." minLength={8} autoComplete="new-password" {...props} />;
}

export function CodeField({ hint, ...input }: Props): ReactNode {
  return (
    <Field label="Code" hint={hint}>
      <TextInput required autoComplete="one-time-code" autoCapitalize="none" spellCheck={false} {...input} />
    </Field>
  );
}
