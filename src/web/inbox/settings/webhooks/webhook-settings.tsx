import { Plus, Webhook as WebhookIcon } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useRoute } from "wouter";
import { WEBHOOK_EVENTS } from "../../../../protocol/webhook-events";
import type { Webhook } from "../../../../protocol/webhooks";
import { api } from "../../api";
import { t } from "../../i18n";
import { NotFound } from "../../shell";
import { Badge, Button, Card, Dialog, EmptyState, Loaded, Page, Row, RowList } from "../../ui";
import { backToSettings } from "../back-link";
import { ShownOnce } from "../shown-once";
import { refresh, useList } from "../use-list";
import { describeEvents, WebhookForm, type WebhookValues } from "./webhook-form";
import { WebhookPage } from "./webhook-page";

export default function WebhookSettings(): ReactNode {
  const [, params] = useRoute("/settings/webhooks/:id");
  const webhooks = useList<Webhook>("/webhooks", "webhooks");
  return (
    <Loaded query={webhooks}>
      {(list) => {
        if (!params) return <WebhookList webhooks={list} />;
        const webhook = list.find(({ id }) => id === params.id);
        return webhook ? <WebhookPage key={webhook.id} webhook={webhook} /> : <NotFound />;
      }}
    </Loaded>
  );
}

function WebhookList({ webhooks }: { webhooks: Webhook[] }): ReactNode {
  const [adding, setAdding] = useState(false);
  return (
    <Page
      title={t("Webhooks")}
      description={t(
        "Porch posts conversations and messages to your own services. Notes and team chats are never sent.",
      )}
      back={backToSettings}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          {t("New webhook")}
        </Button>
      }
    >
      {webhooks.length === 0 ? (
        <Card>
          <EmptyState icon={WebhookIcon} title={t("No webhooks yet")}>
            {t("Add one to keep a CRM current, or to ring a bell when someone writes.")}
          </EmptyState>
        </Card>
      ) : (
        <RowList label={t("Webhooks")}>
          {webhooks.map(({ id, url, events, enabled }) => (
            <Row key={id} href={`/settings/webhooks/${id}`} title={url} description={describeEvents(events)}>
              {!enabled && <Badge>{t("Paused")}</Badge>}
            </Row>
          ))}
        </RowList>
      )}
      {adding && <NewWebhook onClose={() => setAdding(false)} />}
    </Page>
  );
}

function NewWebhook({ onClose }: { onClose: () => void }): ReactNode {
  const [secret, setSecret] = useState<string>();
  async function add(values: WebhookValues): Promise<void> {
    setSecret((await api.post("/webhooks", values)).webhook.secret);
    await refresh("/webhooks");
  }
  const description = secret && t("Check each request with this secret and any Standard Webhooks library.");
  return (
    <Dialog title={t("New webhook")} description={description} onClose={onClose}>
      {secret ? (
        <ShownOnce label={t("signing secret")} value={secret} onDone={onClose} />
      ) : (
        <WebhookForm
          initial={{ url: "", events: [...WEBHOOK_EVENTS] }}
          submitLabel={t("Add webhook")}
          onSubmit={add}
          onCancel={onClose}
        />
      )}
    </Dialog>
  );
}
