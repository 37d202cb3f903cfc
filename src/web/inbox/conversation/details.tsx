import { BadgeCheck, ShieldQuestion } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import type { ContactSummary } from "../../../protocol/contacts";
import type { StaffConversation } from "../../../protocol/conversations";
import { reread, useApplications, useLabels, useServerEvent, useTeams } from "../api";
import { BlockNotice } from "../contacts/block-dialog";
import { ContactConversations } from "../contacts/contact-conversations";
import { ContactFacts } from "../contacts/contact-facts";
import { ContactMenu } from "../contacts/contact-menu";
import { contactName } from "../contacts/contact-name";
import { MaybeSame } from "../contacts/merge";
import { useContact } from "../contacts/use-contact";
import { t } from "../i18n";
import type { Filter } from "../queue/filter";
import { inboxUrl } from "../queue/filter";
import { PRIORITY_NAMES } from "../queue/names";
import { ConversationRating } from "../ratings/conversation-rating";
import { usePhone } from "../shell";
import { Avatar, Badge, Editable, Skeleton, Time } from "../ui";
import { DetailsSection, Fact } from "./details-section";
import { LabelMenu } from "./label-menu";
import { useEdit } from "./use-actions";
import { useVisitorContext, Whereabouts } from "./whereabouts";

export function Details({ conversation, filter }: { conversation: StaffConversation; filter: Filter }): ReactNode {
  const { id, contactId } = conversation;
  const { data: page } = useContact(contactId);
  const [, navigate] = useLocation();
  useServerEvent("conversation:updated", ({ conversationId }) => conversationId === id && reread("contacts"));

  return (
    <div className="details">
      <Identity conversation={conversation} contact={page?.contact ?? conversation.contact} />
      {page && <BlockNotice page={page} />}
      <DetailsSection
        title={t("Contact")}
        action={page && <ContactMenu page={page} onErased={() => navigate(inboxUrl(filter))} />}
      >
        {page ? <ContactFacts contact={page.contact} /> : <Skeleton rows={2} />}
        {page && <MaybeSame page={page} />}
      </DetailsSection>
      <Whereabouts conversation={conversation} />
      <AboutConversation conversation={conversation} />
      {conversation.status === "closed" && (
        <DetailsSection title={t("Rating")}>
          <ConversationRating conversationId={id} />
        </DetailsSection>
      )}
      <DetailsSection title={t("Earlier conversations")}>
        <ContactConversations contactId={contactId} except={id} filter={filter} empty={t("This is their first.")} />
      </DetailsSection>
    </div>
  );
}

function Identity({ conversation, contact }: { conversation: StaffConversation; contact: ContactSummary }): ReactNode {
  const { visitor, channel } = conversation;
  const isOnline = useVisitorContext(conversation)?.online;
  const claimsIdentity = Boolean(visitor.name || visitor.email || visitor.externalId);
  return (
    <div className="details-identity">
      <Avatar name={contact.name} seed={contact.id} size={56} status={isOnline ? "online" : undefined} />
      <Link href={`/contacts/${contact.id}`}>
        <bdi>{contactName(contact)}</bdi>
      </Link>
      <div className="cluster">
        {visitor.verified ? (
          <Badge tone="success" icon={BadgeCheck}>
            {t("Verified user ID")}
          </Badge>
        ) : (
          <Badge icon={ShieldQuestion}>{claimsIdentity ? t("Unverified") : t("Anonymous")}</Badge>
        )}
        {channel === "chat" && conversation.status !== "closed" && isOnline !== undefined && (
          <Badge tone={isOnline ? "success" : "neutral"}>{isOnline ? t("On the site") : t("Has left")}</Badge>
        )}
      </div>
    </div>
  );
}

function AboutConversation({ conversation }: { conversation: StaffConversation }): ReactNode {
  const { applicationId, labelIds, subject, createdAt, priority, teamId } = conversation;
  const application = useApplications().find(({ id }) => id === applicationId);
  const labels = useLabels().filter(({ id }) => labelIds.includes(id));
  const team = useTeams().find(({ id }) => id === teamId);
  const edit = useEdit(conversation);
  const isPhone = usePhone();
  return (
    <DetailsSection title={t("This conversation")} action={isPhone && <LabelMenu conversation={conversation} />}>
      <dl>
        <Fact name={t("Subject")}>
          <Editable label={t("Subject")} value={subject} onSave={(value) => edit({ subject: value })} />
        </Fact>
        {application && <Fact name={t("Application")}>{application.name}</Fact>}
        {team && <Fact name={t("Team")}>{team.name}</Fact>}
        {priority && <Fact name={t("Priority")}>{PRIORITY_NAMES[priority]}</Fact>}
        <Fact name={t("Started")}>
          <Time at={createdAt} format="full" />
        </Fact>
        <Fact name={t("Labels")}>
          <div className="details-labels">
            {labels.length === 0 && <span className="muted">{t("None")}</span>}
            {labels.map(({ id, name, color }) => (
              <Badge key={id} dot={color}>
                {name}
              </Badge>
            ))}
          </div>
        </Fact>
      </dl>
    </DetailsSection>
  );
}
