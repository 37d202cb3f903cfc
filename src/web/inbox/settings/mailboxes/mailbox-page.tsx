import { Download, Send, X } from "lucide-react";
import type { ReactNode } from "react";
import { useEffect, useState } from "react";
import { useLocation } from "wouter";
import type { Mailbox, MailboxCheck, SetAsideMail } from "../../../../protocol/mail";
import { api, download, reread } from "../../api";
import { t } from "../../i18n";
import { translateRefusal } from "../../i18n/refusals";
import { basePath } from "../../shell";
import {
  Badge,
  Button,
  Card,
  CodeBlock,
  formatBytes,
  formatDateTime,
  IconButton,
  Notice,
  Page,
  Row,
  RowList,
  Section,
  toastError,
  useAction,
} from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { remove, useList } from "../use-list";
import { MailboxForm } from "./mailbox-form";

const STEPS: Record<MailboxCheck["step"], string> = {
  imap: t("Reading"),
  smtp: t("Sending"),
  arrival: t("Round trip"),
};

export function MailboxPage({ mailbox, testsAtOnce }: { mailbox: Mailbox; testsAtOnce: boolean }): ReactNode {
  const { id, address, error, oauth } = mailbox;
  const [, navigate] = useLocation();
  const [checks, setChecks] = useState<MailboxCheck[]>();
  const test = useAction(async () => {
    setChecks(undefined);
    setChecks((await api.post(`/mailboxes/${id}/test`)).checks);
    await reread("mailboxes");
  });
  const connect = useAction(async () => location.assign((await api.post(`/mailboxes/${id}/oauth`)).url));
  // biome-ignore lint/correctness/useExhaustiveDependencies: once, on arriving from the form for a new one
  useEffect(() => void (testsAtOnce && test.run()), []);

  function showTest(): void {
    document.querySelector(".page")?.scrollTo(0, 0);
    void test.run();
  }

  const actions = (
    <>
      {oauth && (
        <Button
          variant={oauth.connected ? undefined : "primary"}
          pending={connect.pending}
          onClick={() => connect.run()}
        >
          {t("Sign in to the provider")}
        </Button>
      )}
      <Button icon={Send} pending={test.pending} onClick={() => test.run()}>
        {t("Test")}
      </Button>
    </>
  );
  const problem = test.error ?? connect.error ?? (!checks && !test.pending && error && translateRefusal(error));
  return (
    <Page
      title={address}
      description={lastFetchOf(mailbox)}
      back={{ href: "/settings/mailboxes", label: t("Mailboxes") }}
      actions={actions}
    >
      {problem && <Notice tone="danger">{problem}</Notice>}
      {test.pending && <Notice>{t("Porch is sending a mail to this address, and waiting for it.")}</Notice>}
      {checks && (
        <RowList label={t("Test results")}>
          {checks.map(({ step, problem, message }) => (
            <Row key={step} title={STEPS[step]} description={translateRefusal(message)}>
              <Badge tone={problem ? "danger" : "success"}>{problem ? t("Failed") : t("Works")}</Badge>
            </Row>
          ))}
        </RowList>
      )}
      <SetAside mailboxId={id} />
      {!mailbox.imap && <Pipe mailboxId={id} />}
      <Card>
        <MailboxForm mailbox={mailbox} onSaved={(saved) => saved.oauth?.connected !== false && showTest()} />
      </Card>
      <RowList>
        <Row title={t("Delete this mailbox")} description={t("Its conversations stay.")}>
          <ConfirmButton
            action={t("Delete")}
            subject={address}
            onConfirm={async () => {
              await api.delete(`/mailboxes/${id}`);
              navigate("/settings/mailboxes");
              await reread("mailboxes", "features");
            }}
          >
            {t("Its conversations stay.")}
          </ConfirmButton>
        </Row>
      </RowList>
    </Page>
  );
}

export function lastFetchOf({ lastFetchAt }: Mailbox): string {
  const time = lastFetchAt && formatDateTime(lastFetchAt);
  return time ? t("Last good fetch: {time}", { time }) : t("Nothing has been fetched yet.");
}

function Pipe({ mailboxId }: { mailboxId: string }): ReactNode {
  const [token, setToken] = useState<string>();
  const make = useAction(async () => setToken((await api.post(`/mailboxes/${mailboxId}/token`)).deliveryToken));
  const url = location.origin + basePath;
  const button = (
    <Button pending={make.pending} onClick={() => make.run()}>
      {t("Make a new token")}
    </Button>
  );
  return (
    <Section
      title={t("Delivery")}
      description={t("Have your mail server run this for each mail. A new token ends the one before.")}
      actions={button}
    >
      {make.error && <Notice tone="danger">{make.error}</Notice>}
      <CodeBlock
        label={t("Command")}
        value={`PORCH_DELIVERY_TOKEN=${token ?? "…"} \\\n  porch mail deliver --url ${url} --mailbox ${mailboxId}`}
      />
    </Section>
  );
}

function SetAside({ mailboxId }: { mailboxId: string }): ReactNode {
  const path = `/mailboxes/${mailboxId}/set-aside`;
  const { data = [] } = useList<SetAsideMail>(path, "mails");
  if (data.length === 0) return null;
  return (
    <Section
      title={t("Set aside")}
      description={t("Porch could not take these. Each is still on the mail server, or went back to its sender.")}
    >
      <RowList label={t("Set aside")}>
        {data.map(({ id, sender, cause, size, createdAt }) => (
          <Row
            key={id}
            title={translateRefusal(cause)}
            description={[sender, formatBytes(size), formatDateTime(createdAt)].filter(Boolean).join(" · ")}
          >
            <IconButton
              icon={Download}
              size="sm"
              label={t("Download its beginning")}
              onClick={() => download(`${path}/${id}`)}
            />
            <IconButton
              icon={X}
              size="sm"
              label={t("Dismiss")}
              onClick={() => remove(`${path}/${id}`).catch(toastError)}
            />
          </Row>
        ))}
      </RowList>
    </Section>
  );
}
