import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CredentialSummary } from "../../../../protocol/staff";
import { api } from "../../api";
import { t, tx } from "../../i18n";
import {
  Badge,
  Button,
  Card,
  Checkbox,
  Dialog,
  EmptyState,
  Field,
  Form,
  formatAgo,
  formatDate,
  Loaded,
  Page,
  Row,
  RowList,
  TextInput,
  useForm,
} from "../../ui";
import { backToSettings } from "../back-link";
import { ConfirmButton } from "../confirm-button";
import { ShownOnce } from "../shown-once";
import { refresh, remove, useList } from "../use-list";

export default function Tokens(): ReactNode {
  const tokens = useList<CredentialSummary>("/me/tokens", "tokens");
  const [adding, setAdding] = useState(false);
  return (
    <Page
      title={t("Personal tokens")}
      description={t("With a token, a script can do all that you can. Keep it as safe as your password.")}
      back={backToSettings}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          {t("New token")}
        </Button>
      }
    >
      <Loaded query={tokens}>
        {(list) =>
          list.length === 0 ? (
            <Card>
              <EmptyState icon={KeyRound} title={t("No tokens yet")}>
                {t("Make one to use the API from a script or another service.")}
              </EmptyState>
            </Card>
          ) : (
            <RowList label={t("Tokens")}>
              {list.map((token) => (
                <TokenRow key={token.id} {...token} />
              ))}
            </RowList>
          )
        }
      </Loaded>
      {adding && <NewToken onClose={() => setAdding(false)} />}
    </Page>
  );
}

function TokenRow({ id, name, createdAt, lastUsedAt, readOnly, expiresAt }: CredentialSummary): ReactNode {
  const [made, used, end] = [
    formatDate(createdAt),
    lastUsedAt && formatAgo(lastUsedAt),
    expiresAt && formatDate(expiresAt),
  ];
  const description = [
    t("Made {made}", { made }),
    used ? t("Last used {used}", { used }) : t("Never used"),
    end && t("Ends {end}", { end }),
  ]
    .filter(Boolean)
    .join(" · ");
  return (
    <Row title={<bdi>{name}</bdi>} description={description} leading={<KeyRound className="muted" aria-hidden />}>
      {readOnly && <Badge>{t("Only reads")}</Badge>}
      <ConfirmButton action={t("Revoke")} subject={name} onConfirm={() => remove(`/me/tokens/${id}`)}>
        {t("Whatever uses this token stops working at once.")}
      </ConfirmButton>
    </Row>
  );
}

function NewToken({ onClose }: { onClose: () => void }): ReactNode {
  const [secret, setSecret] = useState<string>();
  const form = useForm({ name: "", readOnly: false, lastDay: "" }, async ({ lastDay, ...values }) => {
    const expiresAt = lastDay ? new Date(`${lastDay}T23:59:59`).toISOString() : null;
    setSecret((await api.post("/me/tokens", { ...values, expiresAt })).secret);
    await refresh("/me");
  });
  return (
    <Dialog
      title={t("New personal token")}
      description={tx("Send it as {code}", { code: <code>Authorization: Bearer …</code> })}
      onClose={onClose}
    >
      {secret ? (
        <ShownOnce label={t("token")} value={secret} onDone={onClose} />
      ) : (
        <Form form={form} submitLabel={t("Make token")} onCancel={onClose}>
          <Field label={t("Name")} hint={t("What will use it.")}>
            <TextInput required placeholder={t("Weekly report script")} {...form.field("name")} />
          </Field>
          <Field label={t("Last day")} hint={t("Without one, it lasts until you revoke it.")}>
            <TextInput type="date" min={new Date().toLocaleDateString("sv")} {...form.field("lastDay")} />
          </Field>
          <Checkbox label={t("Let it only read")} {...form.toggle("readOnly")} />
        </Form>
      )}
    </Dialog>
  );
}
