import { Mail, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation, useParams, useSearchParams } from "wouter";
import type { Mailbox } from "../../../../protocol/mail";
import { t } from "../../i18n";
import { NotFound } from "../../shell";
import { Badge, Card, EmptyState, LinkButton, Loaded, Notice, Page, Row, RowList } from "../../ui";
import { backToSettings } from "../back-link";
import { useList } from "../use-list";
import { MailboxForm } from "./mailbox-form";
import { lastFetchOf, MailboxPage } from "./mailbox-page";
export default function MailboxesPage(): ReactNode {
  const { id } = useParams<{ id?: string }>();
  const [params] = useSearchParams();
  const [, navigate] = useLocation();
  const query = useList<Mailbox>("/mailboxes", "mailboxes");
  const back = { href: "/settings/mailboxes", label: t("Mailboxes") };
  const error = params.has("error");

  if (id === "new") {
    return (
      <Page title={t("New mailbox")} description={t("Porch reads the mailbox, and changes nothing in it.")} back={back}>
        <Card>
          <MailboxForm
            onSaved={({ id, imap, oauth }) => navigate(`/settings/mailboxes/${id}${imap && !oauth ? "?test" : ""}`)}
          />
        </Card>
      </Page>
    );
  }
  if (id) {
    return (
      <Loaded query={query}>
        {(all) => {
          const mailbox = all.find((each) => each.id === id);
          return mailbox ? <MailboxPage key={id} mailbox={mailbox} testsAtOnce={params.has("test")} /> : <NotFound />;
        }}
      </Loaded>
    );
  }
  const add = (
    <LinkButton variant="primary" icon={Plus} href="/settings/mailboxes/new">
      {t("New mailbox")}
    </LinkButton>
  );
  return (
    <Page
      title={t("Mailboxes")}
      description={t("Mail to these addresses arrives in the inbox, and replies leave from them.")}
      back={backToSettings}
      actions={add}
    >
      {error && (
        <Notice tone="danger">
          {t("The provider did not sign you in. Check the client ID, its secret and the redirect address.")}
        </Notice>
      )}
      <Loaded query={query}>
        {(all) =>
          all.length === 0 ? (
            <EmptyState icon={Mail} title={t("No mailboxes yet")}>
              {t("Connect the address that your customers write to, and answer them beside your chats.")}
            </EmptyState>
          ) : (
            <RowList label={t("Mailboxes")}>
              {all.map((mailbox) => (
                <Row
                  key={mailbox.id}
                  title={mailbox.address}
                  description={lastFetchOf(mailbox)}
                  href={`/settings/mailboxes/${mailbox.id}`}
                >
                  {mailbox.failingSince && <Badge tone="danger">{t("Stopped")}</Badge>}
                </Row>
              ))}
            </RowList>
          )
        }
      </Loaded>
    </Page>
  );
}
