import { Eye } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, reread, useApplications } from "../../api";
import { t } from "../../i18n";
import { Button, CopyField, Section, Switch, toastError } from "../../ui";
import { ConfirmButton } from "../confirm-button";

interface Answer {
  identitySecret: string;
}

/** Hidden until asked for, since this page may be on a shared screen. */
export function IdentitySecret({ applicationId }: { applicationId: string }): ReactNode {
  const sharedHistory = useApplications().find(({ id }) => id === applicationId)?.sharedHistory ?? false;
  const share = (isOn: boolean): Promise<void> =>
    api.patch(`/applications/${applicationId}`, { sharedHistory: isOn }).then(() => reread("applications"), toastError);
  const path = `/applications/${applicationId}/identity-secret` as const;
  const [shown, setShown] = useState<Answer>();
  const actions = (
    <>
      {!shown && (
        <Button size="sm" icon={Eye} onClick={() => api.get(path).then(setShown, toastError)}>
          {t("Show")}
        </Button>
      )}
      <ConfirmButton
        action={t("Replace")}
        subject={t("the identity secret")}
        onConfirm={() => api.post(path).then(setShown)}
      >
        {t("Signatures made with the old secret are refused from now on, so give your server the new one.")}
      </ConfirmButton>
    </>
  );
  return (
    <Section
      title={t("Identity secret")}
      description={t(
        "Your server signs a customer's id with it, so that staff see them as verified. Never put it in a page.",
      )}
      actions={actions}
    >
      {shown && <CopyField label={t("identity secret")} value={shown.identitySecret} />}
      <Switch
        label={t("Show signed-in customers their history in any browser")}
        hint={t("It covers conversations begun under the same signed id. Call Porch.reset() when they sign out.")}
        checked={sharedHistory}
        onChange={({ target }) => share(target.checked)}
      />
    </Section>
  );
}
