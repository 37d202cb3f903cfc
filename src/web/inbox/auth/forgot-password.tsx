import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { api } from "../api";
import { t, tx } from "../i18n";
import { SignedOutLayout } from "../shell";
import { Form, Loaded, Notice, useForm } from "../ui";
import { EmailField } from "./fields";
import { useSignInOptions } from "./use-sign-in-options";

export default function ForgotPassword(): ReactNode {
  return (
    <SignedOutLayout title={t("Reset your password")} footer={<Link href="/">{t("Back to sign-in")}</Link>}>
      <Loaded query={useSignInOptions()}>
        {({ emailEnabled }) => (emailEnabled ? <ByEmail /> : <WithoutEmail />)}
      </Loaded>
    </SignedOutLayout>
  );
}

function ByEmail(): ReactNode {
  const [sentTo, setSentTo] = useState<string>();
  const form = useForm({ email: "" }, async ({ email }) => {
    await api.post("/auth/forgot-password", { email });
    setSentTo(email);
  });
  if (sentTo) {
    return (
      <Notice tone="success">
        {tx("If {sentTo} has an account, a link is on its way there. It works for an hour.", {
          sentTo: <bdi>{sentTo}</bdi>,
        })}
      </Notice>
    );
  }
  return (
    <Form form={form} submitLabel={t("Email me a link")}>
      <EmailField autoFocus {...form.field("email")} />
    </Form>
  );
}

function WithoutEmail(): ReactNode {
  return (
    <p>
      {t(
        "This server sends no email, so ask whoever runs it to give you a new password. The Accounts page of Porch's manual tells them how.",
      )}
    </p>
  );
}
