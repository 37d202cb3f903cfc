import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import type { Invite } from "../../../../protocol/staff";
import { Avatar, formatDate, Row, RowList, Section } from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { remove, useList } from "../use-list";

export function OpenInvites(): ReactNode {
  const invites = useList<Invite>("/invites", "invites").data;
  if (!invites?.length) return null;
  return (
    <Section title="Invited" description="For a fresh link, invite the same email again.">
      <RowList label="Invites">
        {invites.map(({ id, email, role, expiresAt }) => (
          <Row
            key={id}
            title={<bdi>{email}</bdi>}
            description={`As an ${role} · expires ${formatDate(expiresAt)}`}
            leading={<Avatar icon={Mail} seed={id} />}
          >
            <ConfirmButton
              action="Withdraw"
              subject={`the invite to ${email}`}
              onConfirm={() => remove(`/invites/${id}`)}
            >
              Its link stops working.
            </ConfirmButton>
          </Row>
        ))}
      </RowList>
    </Section>
  );
}
