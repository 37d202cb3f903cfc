import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { OpenedInvite } from "../../../protocol/staff";
import { api, isNotFound, setMe } from "../api";
import { readMe } from "../api/me";
import { t, tx } from "../i18n";
import { SignedOutLayout } from "../shell";
import { Form, Loaded, useForm } from "../ui";
import { EmailField, NameField, NewPasswordField } from "./fields";
import { SingleSignOn } from "./single-sign-on";
import { useLinkSecret } from "./use-link-secret";

export default function AcceptInvite(): ReactNode {
  const secret = useLinkSecret();
  const invite = useQuery({
    queryKey: ["invite", secret],
    queryFn: () => api.post("/auth/open-invite", { secret }),
  });
  if (isNotFound(invite.error)) {
    const footer = <Link href="/">{t("Go to sign-in")}</Link>;
    return <SignedOutLayout title={t("This link does not work")} description={invite.error?.message} footer={footer} />;
  }
  return <Loaded query={invite}>{(opened) => <Join secret={secret} invite={opened} />}</Loaded>;
}

function Join({ secret, invite }: { secret: string; invite: OpenedInvite }): ReactNode {
  const [, navigate] = useLocation();
  const form = useForm({ name: "", password: "" }, async (values) => {
    await api.post("/auth/accept-invite", { ...values, secret });
    // Only `/me` says whether a second factor is owed.
    setMe(await readMe());
    navigate("/", { replace: true });
  });
  const description = (
    <>
      {invite.role === "admin"
        ? tx("{name} invited you as an admin.", { name: <bdi>{invite.invitedByName}</bdi> })
        : tx("{name} invited you as an operator.", { name: <bdi>{invite.invitedByName}</bdi> })}
    </>
  );
  return (
    <SignedOutLayout title={t("Join your team on Porch")} description={description}>
      <SingleSignOn />
      <Form form={form} submitLabel={t("Join")}>
        <EmailField readOnly value={invite.email} />
        <NameField autoFocus {...form.field("name")} />
        <NewPasswordField {...form.field("password")} />
      </Form>
    </SignedOutLayout>
  );
}
