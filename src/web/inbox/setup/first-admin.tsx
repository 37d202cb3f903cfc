import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { api, setMe } from "../api";
import { EmailField, NameField, NewPasswordField } from "../auth/fields";
import { useLinkSecret } from "../auth/use-link-secret";
import { useSignInOptions } from "../auth/use-sign-in-options";
import { t } from "../i18n";
import { SignedOutLayout } from "../shell";
import { Form, Loaded, useForm } from "../ui";
import { SetupLinkNeeded } from "./setup-link-needed";
import { Steps } from "./steps";

export default function FirstAdmin(): ReactNode {
  const secret = useLinkSecret();
  return (
    <Loaded query={useSignInOptions()}>
      {({ needsSetup }) =>
        needsSetup ? (
          <SignedOutLayout
            title={t("Welcome to Porch")}
            description={t("Three short steps, and you are answering visitors.")}
          >
            {secret ? <AdminForm secret={secret} /> : <SetupLinkNeeded />}
          </SignedOutLayout>
        ) : (
          <SignedOutLayout
            title={t("Porch is already set up")}
            description={t("The setup link works only until there is an admin.")}
            footer={<Link href="/">{t("Go to the inbox")}</Link>}
          />
        )
      }
    </Loaded>
  );
}

function AdminForm({ secret }: { secret: string }): ReactNode {
  const [, navigate] = useLocation();
  const form = useForm({ name: "", email: "", password: "" }, async (admin) => {
    setMe((await api.post("/auth/setup", { ...admin, secret })).user);
    navigate("/welcome", { replace: true });
  });
  return (
    <>
      <Steps current={t("Account")} />
      <Form form={form} submitLabel={t("Create my account")}>
        <NameField autoFocus {...form.field("name")} />
        <EmailField {...form.field("email")} />
        <NewPasswordField {...form.field("password")} />
      </Form>
    </>
  );
}
