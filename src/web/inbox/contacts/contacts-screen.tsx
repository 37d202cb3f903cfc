import { BadgeCheck, SearchX, UsersRound } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation, useParams } from "wouter";
import type { ContactPage } from "../../../protocol/contacts";
import { isNotFound, useApplications } from "../api";
import { Fact } from "../conversation/details-section";
import { WriteFirst } from "../email/write-first";
import { t } from "../i18n";
import { SplitView } from "../shell";
import { Badge, Card, EmptyState, formatDate, LinkButton, Loaded, Page, Section, Time } from "../ui";
import { BlockNotice } from "./block-dialog";
import { ContactConversations } from "./contact-conversations";
import { ContactFacts, MetadataFacts } from "./contact-facts";
import { ContactList } from "./contact-list";
import { ContactMenu } from "./contact-menu";
import { contactName } from "./contact-name";
import { MaybeSame } from "./merge";
import { useContact } from "./use-contact";

export default function ContactsScreen(): ReactNode {
  const id = useParams<{ id?: string }>().id?.toLowerCase();
  return (
    <SplitView list={<ContactList openId={id} />} showDetail={id !== undefined}>
      {id ? (
        <Person key={id} id={id} />
      ) : (
        <EmptyState icon={UsersRound} title={t("Choose a contact")}>
          {t("Each has their conversations from every browser and application.")}
        </EmptyState>
      )}
    </SplitView>
  );
}

function Person({ id }: { id: string }): ReactNode {
  const query = useContact(id);
  if (isNotFound(query.error)) {
    return (
      <EmptyState
        icon={SearchX}
        title={t("There is no such contact")}
        action={<LinkButton href="/contacts">{t("Back to the contacts")}</LinkButton>}
      >
        {t("The link may be wrong, or they may have been erased.")}
      </EmptyState>
    );
  }
  return <Loaded query={query}>{(page) => <PersonPage page={page} />}</Loaded>;
}

function PersonPage({ page }: { page: ContactPage }): ReactNode {
  const { contact, visitors } = page;
  const [, navigate] = useLocation();
  const applications = useApplications();
  const since = formatDate(contact.createdAt);
  return (
    <Page
      title={contactName(contact)}
      description={t("Known since {since}", { since })}
      back={{ href: "/contacts", label: t("Contacts"), phoneOnly: true }}
      actions={
        <>
          <WriteFirst contact={contact} />
          <ContactMenu page={page} onErased={() => navigate("/contacts")} />
        </>
      }
    >
      <BlockNotice page={page} />
      <Card>
        <div className="details details-section contact-card">
          <ContactFacts contact={contact} />
          <MaybeSame page={page} />
        </div>
      </Card>
      <Section title={t("Conversations")}>
        <ContactConversations contactId={contact.id} empty={t("They have no conversations yet.")} />
      </Section>
      {visitors.length > 0 && (
        <Section title={t("Where they wrote from")}>
          <Card>
            {visitors.map(({ id, applicationId, createdAt, verified, name, email, metadata }) => (
              <div key={id} className="details details-section contact-card">
                <div className="cluster">
                  <strong>{applications.find((each) => each.id === applicationId)?.name}</strong>
                  <Time at={createdAt} format="date" className="muted" />
                  {verified && (
                    <Badge tone="success" icon={BadgeCheck}>
                      {t("Signed in")}
                    </Badge>
                  )}
                </div>
                <dl>
                  {name && name !== contact.name && <Fact name={t("Name")}>{name}</Fact>}
                  {email && email !== contact.email && <Fact name={t("Email")}>{email}</Fact>}
                  <MetadataFacts metadata={metadata} />
                </dl>
              </div>
            ))}
          </Card>
        </Section>
      )}
    </Page>
  );
}
