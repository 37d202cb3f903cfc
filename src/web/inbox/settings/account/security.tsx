import type { ReactNode } from "react";
import { api, useMe } from "../../api";
import { NewPasswordField, PasswordField } from "../../auth/fields";
import { t } from "../../i18n";
import { Card, Form, Page, Section, toast, useForm } from "../../ui";
import { backToSettings } from "../back-link";
import { refresh } from "../use-list";
import { SignIns } from "./sign-ins";
import { TwoFactor } from "./two-factor";

export default function Security(): ReactNode {
  const { hasPassword } = useMe();
  const note = t("You use single sign-on. Your provider keeps your password and any second factor.");
  return (
    <Page title={t("Security")} description={hasPassword ? undefined : note} back={backToSettings}>
      {hasPassword && <Password />}
      {hasPassword && <TwoFactor />}
      <SignIns />
    </Page>
  );
}

function Password(): ReactNode {
  const { email } = useMe();
  async function save(values: object): Promise<void> {
    await api.put("/me/password", values);
    await refresh("/me");
    form.reset();
    toast(t("Password changed"));
  }
  // A password manager fills in the current password unasked.
  const form = useForm({ password: "", newPassword: "" }, save, {
    worthKeeping: ({ newPassword }) => newPassword !== "",
  });
  return (
    <Section title={t("Password")} description={t("Changing it ends your other sign-ins.")}>
      <Card>
        <Form form={form} submitLabel={t("Change password")}>
          {/* Tells a password manager which entry to update. */}
          <input hidden readOnly autoComplete="username" value={email} />
          <PasswordField label={t("Current password")} {...form.field("password")} />
          <NewPasswordField label={t("New password")} {...form.field("newPassword")} />
        </Form>
      </Card>
    </Section>
  );
}
