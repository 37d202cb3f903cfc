import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import type { Invite } from "../../../../protocol/staff";
import { t } from "../../i18n";
import { Avatar, formatDate, Row, RowList, Section } from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { remove, useList } from "../use-list";

export function OpenInvites(): ReactNode {
  const invites = useList<Invite>("/invites", "invites").data;
  if (!invites?.length) return null;
  return (
    <Section title={t("Invited")} description={t("For a fresh link, invite the same email again.")}>
      <RowList label={t("Invites")}>
        {invites.map(({ id, email, role, expiresAt }) => (
          <Row
            key={id}
            title={<bdi>{email}</bdi>}
            description={t(role === "admin" ? "As an admin · expires {date}" : "As an operator · expires {date}", {
              date: formatDate(expiresAt),
            })}
            leading={<Avatar icon={Mail} seed={id} />}
          >
            <ConfirmButton
              action={t("Withdraw")}
              subject={t("the invite to {email}", { email })}
              onConfirm={() => remove(`/invites/${id}`)}
            >
              {t("Its link stops working.")}
            </ConfirmButton>
          </Row>
        ))}
      </RowList>
    </Section>
  );
}
