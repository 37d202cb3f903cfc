import { type ReactNode, useState } from "react";
import type { SentInvite, User } from "../../../../protocol/staff";
import { api } from "../../api";
import { EmailField } from "../../auth/fields";
import { useSignInOptions } from "../../auth/use-sign-in-options";
import { t, tx } from "../../i18n";
import { Dialog, Field, Form, Notice, Select, useForm } from "../../ui";
import { ShownOnce } from "../shown-once";
import { refresh } from "../use-list";

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const emailEnabled = useSignInOptions().data?.emailEnabled;
  const [sent, setSent] = useState<SentInvite>();
  const form = useForm({ email: "", role: "operator" as User["role"] }, async (values) => {
    setSent(await api.post("/invites", values));
    await refresh("/invites");
  });

  if (sent) {
    const description = (
      <>
        {sent.emailed
          ? tx("An email with this link is on its way to {email}. It works once, within seven days.", {
              email: <bdi>{sent.invite.email}</bdi>,
            })
          : tx("Send this link to {email}. It works once, within seven days.", {
              email: <bdi>{sent.invite.email}</bdi>,
            })}
      </>
    );
    return (
      <Dialog title={t("Invite ready")} description={description} onClose={onClose}>
        {!sent.link.startsWith(`${location.origin}/`) && (
          <Notice>
            {tx(
              "This link leads to another address than the one you are using. If it is wrong, start Porch with {code}.",
              { code: <code>--public-url</code> },
            )}
          </Notice>
        )}
        <ShownOnce label={t("invite link")} value={sent.link} onDone={onClose} />
      </Dialog>
    );
  }
  const how = emailEnabled
    ? t("They get a link by email.")
    : t("This server sends no email, so you get a link to pass on.");
  return (
    <Dialog title={t("Invite a colleague")} description={how} onClose={onClose}>
      <Form form={form} submitLabel={emailEnabled ? t("Send invite") : t("Make link")} onCancel={onClose}>
        <EmailField autoComplete="off" {...form.field("email")} />
        <Field label={t("Role")}>
          <Select {...form.field("role")}>
            <option value="operator">{t("Operator: answers visitors")}</option>
            <option value="admin">{t("Admin: also manages settings")}</option>
          </Select>
        </Field>
      </Form>
    </Dialog>
  );
}
