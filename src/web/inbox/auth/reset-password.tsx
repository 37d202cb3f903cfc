import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { api, setMe } from "../api";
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
    toast("Password changed. Sign in with the new one.");
    navigate("/", { replace: true });
  });
  return (
    <SignedOutLayout
      title="Choose a new password"
      description="You will be signed out everywhere."
      footer={<Link href="/forgot-password">Ask for a new link</Link>}
    >
      <Form form={form} submitLabel="Change password">
        <NewPasswordField label="New password" autoFocus {...form.field("password")} />
      </Form>
    </SignedOutLayout>
  );
}
