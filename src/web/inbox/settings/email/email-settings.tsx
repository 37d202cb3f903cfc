import { useQuery } from "@tanstack/react-query";
import { RotateCw, Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { EmailStatus } from "../../../../protocol/email";
import { api, useMe } from "../../api";
import { t, tx } from "../../i18n";
import { locale } from "../../i18n/language";
import { Badge, Button, Loaded, Notice, Page, Row, RowList, Section, useAction } from "../../ui";
import { backToSettings } from "../back-link";
import { DeliveryLog } from "../deliveries/delivery-log";
import { redeliver } from "../deliveries/redeliver";
import { SmtpForm } from "./smtp-form";

const KINDS: Record<string, string> = {
  waiting: t("Waiting conversation"),
  replies: t("Unread replies"),
  account: t("Invite or password reset"),
  transcript: t("Transcript"),
};

export default function EmailSettings(): ReactNode {
  const status = useQuery({ queryKey: ["email"], queryFn: () => api.get("/email") });
  return (
    <Page
      title={t("Email")}
      description={t("So that nobody is left waiting while a tab is closed.")}
      back={backToSettings}
    >
      <Loaded query={status}>
        {({ email }) => (
          <>
            {!email.enabled && (
              <Notice tone="accent">{t("Email is off, because no SMTP server is set. Chat works without it.")}</Notice>
            )}
            <Uses {...email} />
            <SmtpForm email={email} />
            {email.enabled && <MailServer {...email} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Uses({ enabled, notifyAfter }: EmailStatus): ReactNode {
  const [count, unit] =
    notifyAfter > 0 && notifyAfter % 60 === 0 ? [notifyAfter / 60, "minute"] : [notifyAfter, "second"];
  const wait = count.toLocaleString(locale, { style: "unit", unit, unitDisplay: "long" });
  const badge = <Badge tone={enabled ? "success" : "neutral"}>{enabled ? t("On") : t("Off")}</Badge>;
  return (
    <RowList label={t("What email does")}>
      <Row
        title={t("Waiting conversations")}
        description={t("Staff are told of one that nobody has picked up after {wait}.", { wait })}
      >
        {badge}
      </Row>
      <Row
        title={t("Unread replies")}
        description={t("A visitor who left an address gets them after {wait}, with a link that continues the chat.", {
          wait,
        })}
      >
        {badge}
      </Row>
      <Row
        title={t("Invites and password resets")}
        description={enabled ? t("Their links are emailed.") : t("Without email, an admin passes their links on.")}
      >
        {badge}
      </Row>
    </RowList>
  );
}

function MailServer({ server, from, linkBase }: EmailStatus): ReactNode {
  const me = useMe();
  const [sentTo, setSentTo] = useState<string>();
  const test = useAction(async () => {
    setSentTo(undefined);
    setSentTo((await api.post("/email/test")).to);
  });
  const button = (
    <Button icon={Send} pending={test.pending} onClick={() => test.run()}>
      {t("Send a test email")}
    </Button>
  );
  return (
    <>
      <Section
        title={t("Mail server")}
        description={t("A test goes to {email}.", { email: me.email })}
        actions={button}
      >
        {test.error && <Notice tone="danger">{test.error}</Notice>}
        {sentTo && (
          <Notice tone="success">{tx("The server took the test email. Look for it at {sentTo}.", { sentTo })}</Notice>
        )}
        {/^https?:\/\/(localhost|127\.|\[::1\])/.test(linkBase) && (
          <Notice tone="accent">
            {tx("Links in emails only open on the server itself. Start Porch with {code}.", {
              code: <code>--public-url</code>,
            })}
          </Notice>
        )}
        <RowList label={t("Mail server")}>
          <Row title={t("SMTP server")} description={server} />
          <Row title={t("Sender")} description={from} />
          <Row title={t("Links lead to")} description={linkBase} />
        </RowList>
      </Section>
      <Section title={t("Recent emails")} description={t("Kept for 7 days.")}>
        <DeliveryLog
          path="/email/deliveries"
          empty={t("Emails to staff and visitors will be listed here.")}
          title={({ type, recipient }) => [KINDS[type] ?? type, recipient].filter(Boolean).join(" · ")}
          actions={({ id, status, error }) =>
            error &&
            status !== "skipped" && (
              <Button icon={RotateCw} size="sm" onClick={() => redeliver(`/email/deliveries/${id}`)}>
                {t("Send again")}
              </Button>
            )
          }
        />
      </Section>
    </>
  );
}
