import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CredentialSummary } from "../../../../protocol/staff";
import { api } from "../../api";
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
      title="Personal tokens"
      description="With a token, a script can do all that you can. Keep it as safe as your password."
      back={backToSettings}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          New token
        </Button>
      }
    >
      <Loaded query={tokens}>
        {(list) =>
          list.length === 0 ? (
            <Card>
              <EmptyState icon={KeyRound} title="No tokens yet">
                Make one to use the API from a script or another service.
              </EmptyState>
            </Card>
          ) : (
            <RowList label="Tokens">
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
  const description = [`Made ${made}`, used ? `Last used ${used}` : "Never used", end && `Ends ${end}`]
    .filter(Boolean)
    .join(" · ");
  return (
    <Row title={<bdi>{name}</bdi>} description={description} leading={<KeyRound className="muted" aria-hidden />}>
      {readOnly && <Badge>Only reads</Badge>}
      <ConfirmButton action="Revoke" subject={name} onConfirm={() => remove(`/me/tokens/${id}`)}>
        Whatever uses this token stops working at once.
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
      title="New personal token"
      description={
        <>
          Send it as <code>Authorization: Bearer …</code>
        </>
      }
      onClose={onClose}
    >
      {secret ? (
        <ShownOnce label="token" value={secret} onDone={onClose} />
      ) : (
        <Form form={form} submitLabel="Make token" onCancel={onClose}>
          <Field label="Name" hint="What will use it.">
            <TextInput required placeholder="Weekly report script" {...form.field("name")} />
          </Field>
          <Field label="Last day" hint="Without one, it lasts until you revoke it.">
            <TextInput type="date" {...form.field("lastDay")} />
          </Field>
          <Checkbox label="Let it only read" {...form.toggle("readOnly")} />
        </Form>
      )}
    </Dialog>
  );
}
