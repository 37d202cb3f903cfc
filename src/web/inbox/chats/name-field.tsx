import type { ComponentProps, ReactNode } from "react";
import { MAX_CHAT_NAME_LENGTH } from "../../../protocol/chats";
import { t } from "../i18n";
import { Field, TextInput } from "../ui";

export function NameField(input: ComponentProps<typeof TextInput>): ReactNode {
  return (
    <Field label={t("Name")}>
      <TextInput required autoFocus autoComplete="off" dir="auto" maxLength={MAX_CHAT_NAME_LENGTH} {...input} />
    </Field>
  );
}
