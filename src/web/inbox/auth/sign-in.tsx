import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { ApiError, api, setMe } from "../api";
import { readMe } from "../api/me";
import { t } from "../i18n";
import { SetupLinkNeeded } from "../setup/setup-link-needed";
import { basePath, SignedOutLayout } from "../shell";
import { Form, useForm } from "../ui";
import { CodeField, EmailField, PasswordField } from "./fields";
import { SingleSignOn } from "./single-sign-on";

interface Attempt {
  email: string;
  password: string;
  code?: string;
}

async function signIn(attempt: Attempt): Promise<void> {
  await api.post("/auth/sign-in", attempt);
  // Only `/me` says whether a second factor is still owed.
  setMe(await readMe());
}

export default function SignIn(): ReactNode {
  const [awaitingCode, setAwaitingCode] = useState<Attempt>();
  const form = useForm({ email: "", password: "" }, (attempt) =>
    signIn(attempt).catch((error) => {
      if (!(error instanceof ApiError && error.field === "code")) throw error;
      setAwaitingCode(attempt);
    }),
  );

  if (awaitingCode) return <CodeStep attempt={awaitingCode} onBack={() => setAwaitingCode(undefined)} />;
  return (
    <SignedOutLayout
      title={t("Sign in to Porch")}
      footer={<Link href="/forgot-password">{t("Forgot your password?")}</Link>}
    >
      <SetupLinkNeeded />
      <SingleSignOn next={location.pathname.slice(basePath.length) + location.search} />
      <Form form={form} submitLabel={t("Sign in")}>
        <EmailField autoFocus {...form.field("email")} />
        <PasswordField {...form.field("password")} />
      </Form>
    </SignedOutLayout>
  );
}

function CodeStep({ attempt, onBack }: { attempt: Attempt; onBack: () => void }): ReactNode {
  const form = useForm({ code: "" }, ({ code }) => signIn({ ...attempt, code }));
  return (
    <SignedOutLayout
      title={t("Enter your code")}
      description={t("Open your authenticator app, and copy the six digits for Porch.")}
    >
      <Form form={form} submitLabel={t("Sign in")} onCancel={onBack}>
        <CodeField autoFocus hint={t("No phone? Enter one of your recovery codes.")} {...form.field("code")} />
      </Form>
    </SignedOutLayout>
  );
}
