import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { api, setMe } from "../api";
import { t } from "../i18n";
import { SignedOutLayout } from "../shell";
import { Form, toast, useForm } from "../ui";
import { NewPasswordField } from "./fields";
import { useLinkSecret } from "./use-link-secret";

export default function ResetPassword(): ReactNode {
  const [, navigate] = useLocation();
  const secret = useLinkSecret();
  const form = useForm({ password: "" }, async ({ password }) => {
    await api.post("/auth/reset-password", { secret, password });
    setMe(null);
    toast(t("Password changed. Sign in with the new one."));
    navigate("/", { replace: true });
  });
  return (
    <SignedOutLayout
      title={t("Choose a new password")}
      description={t("You will be signed out everywhere.")}
      footer={<Link href="/forgot-password">{t("Ask for a new link")}</Link>}
    >
      <Form form={form} submitLabel={t("Change password")}>
        <NewPasswordField label={t("New password")} autoFocus {...form.field("password")} />
      </Form>
    </SignedOutLayout>
  );
}
