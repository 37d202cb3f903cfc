import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ApiKeySummary, KeyMode } from "../../../../protocol/applications";
import { t, tx } from "../../i18n";
import {
  Badge,
  Button,
  CopyField,
  Dialog,
  Field,
  Form,
  formatDate,
  Loaded,
  Row,
  RowList,
  Section,
  Select,
  Skeleton,
  useForm,
} from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { ShownOnce } from "../shown-once";
import { remove, useList } from "../use-list";
import { makeKey, rememberKey } from "./fresh-keys";
import { IdentitySecret } from "./identity-secret";

interface Props {
  applicationId: string;
}

export function Keys({ applicationId }: Props): ReactNode {
  const keys = useList<ApiKeySummary>(`/applications/${applicationId}/keys`, "keys");
  const [adding, setAdding] = useState(false);
  return (
    <>
      <Section
        title={t("Application id")}
        description={tx("Sent with a key, as {code}.", { code: <code>X-App-Id</code> })}
      >
        <CopyField label={t("application id")} value={applicationId} />
      </Section>
      <Section
        title={t("API keys")}
        description={t(
          "For a chat client of your own. A key opens only what visitors can do, and the widget needs none.",
        )}
        actions={
          <Button icon={Plus} onClick={() => setAdding(true)}>
            {t("New key")}
          </Button>
        }
      >
        <Loaded query={keys} fallback={<Skeleton rows={1} />}>
          {(list) => (
            <RowList label={t("API keys")}>
              {list.length === 0 && <Row title={<span className="muted">{t("No keys")}</span>} />}
              {list.map((key) => (
                <KeyRow key={key.id} applicationId={applicationId} {...key} />
              ))}
            </RowList>
          )}
        </Loaded>
      </Section>
      <IdentitySecret applicationId={applicationId} />
      {adding && <NewKey applicationId={applicationId} onClose={() => setAdding(false)} />}
    </>
  );
}

function KeyRow({ applicationId, id, mode, hint, createdAt }: Props & ApiKeySummary): ReactNode {
  const name = `dk_${mode}_…${hint}`;

  async function revoke(): Promise<void> {
    await remove(`/applications/${applicationId}/keys/${id}`);
    rememberKey(applicationId, undefined);
  }

  return (
    <Row title={<code>{name}</code>} description={t("Made {createdAt}", { createdAt: formatDate(createdAt) })}>
      <Badge tone={mode === "live" ? "success" : "info"}>{mode === "live" ? t("Live") : t("Test")}</Badge>
      <ConfirmButton action={t("Revoke")} subject={name} onConfirm={revoke}>
        {t("Whatever uses this key stops working at once, and its visitors are disconnected.")}
      </ConfirmButton>
    </Row>
  );
}

function NewKey({ applicationId, onClose }: Props & { onClose: () => void }): ReactNode {
  const [secret, setSecret] = useState<string>();
  const form = useForm<{ mode: KeyMode }>({ mode: "live" }, async ({ mode }) =>
    setSecret(await makeKey(applicationId, mode)),
  );
  return (
    <Dialog title={t("New API key")} onClose={onClose}>
      {secret ? (
        <ShownOnce label={t("API key")} value={secret} onDone={onClose} />
      ) : (
        <Form form={form} submitLabel={t("Make key")} onCancel={onClose}>
          <Field label={t("Kind")}>
            <Select {...form.field("mode")}>
              <option value="live">{t("Live: works on the allowed origins")}</option>
              <option value="test">{t("Test: also works on localhost")}</option>
            </Select>
          </Field>
        </Form>
      )}
    </Dialog>
  );
}
