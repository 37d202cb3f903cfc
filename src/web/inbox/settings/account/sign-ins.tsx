import { Monitor, Smartphone } from "lucide-react";
import type { ReactNode } from "react";
import type { CredentialSummary } from "../../../../protocol/staff";
import { t } from "../../i18n";
import { Badge, formatAgo, formatDate, Loaded, Row, RowList, Section, Skeleton } from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { remove, useList } from "../use-list";
import { browserName } from "./browser-name";

export function SignIns(): ReactNode {
  const signIns = useList<CredentialSummary>("/me/sign-ins", "signIns");
  const endOthers = signIns.data?.some(({ current }) => !current) && (
    <ConfirmButton action={t("End all")} subject={t("other sign-ins")} onConfirm={() => remove("/me/sign-ins")}>
      {t("Every browser but this one is signed out at once.")}
    </ConfirmButton>
  );
  return (
    <Section
      title={t("Sign-ins")}
      description={t("A sign-in ends by itself after 30 days unused.")}
      actions={endOthers}
    >
      <Loaded query={signIns} fallback={<Skeleton rows={1} />}>
        {(list) => (
          <RowList label={t("Sign-ins")}>
            {list.map((signIn) => (
              <SignInRow key={signIn.id} {...signIn} />
            ))}
          </RowList>
        )}
      </Loaded>
    </Section>
  );
}

function SignInRow({ id, name, current, createdAt, lastUsedAt }: CredentialSummary): ReactNode {
  const Icon = name.includes("Mobile") ? Smartphone : Monitor;
  const description = current
    ? t("Since {date}", { date: formatDate(createdAt) })
    : t("Since {date} · last used {time}", { date: formatDate(createdAt), time: formatAgo(lastUsedAt ?? createdAt) });
  return (
    <Row title={browserName(name)} description={description} leading={<Icon className="muted" aria-hidden />}>
      {current ? (
        <Badge tone="success">{t("This browser")}</Badge>
      ) : (
        <ConfirmButton
          action={t("Sign out")}
          subject={browserName(name)}
          onConfirm={() => remove(`/me/sign-ins/${id}`)}
        >
          {t(
            "That browser is signed out at once. If it is not yours, change your password and check your personal tokens too.",
          )}
        </ConfirmButton>
      )}
    </Row>
  );
}
