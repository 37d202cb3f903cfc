import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { Webhook, WebhookEdit } from "../../../../protocol/webhooks";
import { api } from "../../api";
import { t } from "../../i18n";
import { Button, Dialog, Notice, Page, Row, RowList, Section, toastError } from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { DeliveryLog } from "../deliveries/delivery-log";
import { ShownOnce } from "../shown-once";
import { refresh } from "../use-list";
import { DeliveryActions } from "./delivery-actions";
import { describeEvents, WebhookForm } from "./webhook-form";

export function WebhookPage({ webhook: { id, url, events, enabled } }: { webhook: Webhook }): ReactNode {
  const path = `/webhooks/${id}` as const;
  const [, navigate] = useLocation();
  const [editing, setEditing] = useState(false);
  const [secret, setSecret] = useState<string>();

  async function save(edit: WebhookEdit): Promise<void> {
    await api.patch(path, edit);
    await refresh(path);
    setEditing(false);
  }

  async function replaceSecret(): Promise<void> {
    setSecret((await api.post(`${path}/secret`)).webhook.secret);
  }

  async function remove(): Promise<void> {
    await api.delete(path);
    navigate("/settings/webhooks");
    await refresh(path);
  }

  const actions = (
    <>
      <Button onClick={() => save({ enabled: !enabled }).catch(toastError)}>
        {enabled ? t("Pause") : t("Resume")}
      </Button>
      <Button onClick={() => setEditing(true)}>{t("Edit")}</Button>
    </>
  );
  return (
    <Page title={new URL(url).host} back={{ href: "/settings/webhooks", label: t("Webhooks") }} actions={actions}>
      {!enabled && <Notice tone="accent">{t("Paused. What happens meanwhile is never sent to this webhook.")}</Notice>}
      <RowList label={t("Webhook")}>
        <Row title={url} description={describeEvents(events)}>
          <ConfirmButton action={t("Delete")} subject={t("this webhook")} onConfirm={remove}>
            {t("Its log goes too, and so does whatever is still waiting to be sent.")}
          </ConfirmButton>
        </Row>
        <Row title={t("Signing secret")} description={t("Shown once, when it is made.")}>
          <ConfirmButton action={t("Replace")} subject={t("the signing secret")} onConfirm={replaceSecret}>
            {t("From now on, requests are signed with the new secret alone.")}
          </ConfirmButton>
        </Row>
      </RowList>
      <Section
        title={t("Deliveries")}
        description={t("A failed one is tried again for about a day. The log is kept for 7 days.")}
      >
        <DeliveryLog
          path={`${path}/deliveries`}
          empty={t("Events will be listed here as they happen.")}
          title={({ type }) => type}
          actions={(delivery) => <DeliveryActions webhookPath={path} delivery={delivery} />}
        />
      </Section>
      {editing && (
        <Dialog title={t("Edit webhook")} onClose={() => setEditing(false)}>
          <WebhookForm
            initial={{ url, events }}
            submitLabel={t("Save")}
            onSubmit={save}
            onCancel={() => setEditing(false)}
          />
        </Dialog>
      )}
      {secret && (
        <Dialog title={t("New signing secret")} onClose={() => setSecret(undefined)}>
          <ShownOnce label={t("signing secret")} value={secret} onDone={() => setSecret(undefined)} />
        </Dialog>
      )}
    </Page>
  );
}
