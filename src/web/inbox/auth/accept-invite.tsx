import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { OpenedInvite } from "../../../protocol/staff";
import { api, isNotFound, setMe } from "../api";
import { SignedOutLayout } from "../shell";
import { Form, Loaded, useForm } from "../ui";
import { EmailField, NameField, NewPasswordField } from "./fields";
import { useLinkSecret } from "./use-link-secret";

export default function AcceptInvite(): ReactNode {
  const secret = useLinkSecret();
  const invite = useQuery({
    queryKey: ["invite", secret],
    queryFn: () => api.post("/auth/open-invite", { secret }),
  });
  if (isNotFound(invite.error)) {
    const footer = <Link href="/">Go to sign-in</Link>;
    return <SignedOutLayout title="This link does not work" description={invite.error?.message} footer={footer} />;
  }
  return <Loaded query={invite}>{(opened) => <Join secret={secret} invite={opened} />}</Loaded>;
}

function Join({ secret, invite }: { secret: string; invite: OpenedInvite }): ReactNode {
  const [, navigate] = useLocation();
  const form = useForm({ name: "", password: "" }, async (values) => {
    setMe((await api.post("/auth/accept-invite", { ...values, secret })).user);
    navigate("/", { replace: true });
  });
  const description = (
    <>
      <bdi>{invite.invitedByName}</bdi> invited you as an {invite.role}.
    </>
  );
  return (
    <SignedOutLayout title="Join your team on Porch" description={description}>
      <Form form={form} submitLabel="Join">
        <EmailField readOnly value={invite.email} />
        <NameField autoFocus {...form.field("name")} />
        <NewPasswordField {...form.field("password")} />
      </Form>
    </SignedOutLayout>
  );
}
