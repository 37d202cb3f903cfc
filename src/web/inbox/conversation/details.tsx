import { BadgeCheck, ShieldQuestion } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import type { VisitorDetails } from "../../../protocol/visitors";
import { useApplications, useLabels, useMe } from "../api";
import { type Filter, inboxUrl } from "../queue/filter";
import { visitorName } from "../queue/visitor-name";
import { ConversationRating } from "../ratings/conversation-rating";
import { VisitorActions } from "../settings/privacy/visitor-actions";
import { usePhone } from "../shell";
import { Avatar, Badge, PlainText, Time } from "../ui";
import { DetailsSection, Fact } from "./details-section";
import { LabelMenu } from "./label-menu";
import { OtherConversations } from "./other-conversations";
import "./details.css";

export function Details({ conversation, filter }: { conversation: StaffConversation; filter: Filter }): ReactNode {
  const { visitor, applicationId, labelIds, subject, createdAt } = conversation;
  const application = useApplications().find(({ id }) => id === applicationId);
  const labels = useLabels().filter(({ id }) => labelIds.includes(id));
  const metadata = Object.entries(visitor.metadata ?? {});
  const isPhone = usePhone();
  const isAdmin = useMe().role === "admin";
  const [, navigate] = useLocation();

  return (
    <div className="details">
      <Identity visitor={visitor} />
      <DetailsSection title="Visitor">
        <dl>
          {visitor.email && (
            <Fact name="Email">
              <a href={`mailto:${encodeURIComponent(visitor.email).replace("%40", "@")}`}>{visitor.email}</a>
            </Fact>
          )}
          {visitor.externalId && <Fact name="User ID">{visitor.externalId}</Fact>}
          <Fact name="First seen">
            <Time at={visitor.createdAt} format="date" />
          </Fact>
        </dl>
      </DetailsSection>
      {metadata.length > 0 && (
        <DetailsSection title="From their browser">
          <dl>
            {metadata.map(([name, value]) => (
              <Fact key={name} name={name}>
                <PlainText text={typeof value === "string" ? value : JSON.stringify(value)} />
              </Fact>
            ))}
          </dl>
        </DetailsSection>
      )}
      <DetailsSection title="This conversation" action={isPhone && <LabelMenu conversation={conversation} />}>
        <dl>
          {subject && <Fact name="Subject">{subject}</Fact>}
          {application && <Fact name="Application">{application.name}</Fact>}
          <Fact name="Started">
            <Time at={createdAt} format="full" />
          </Fact>
          <Fact name="Labels">
            <div className="details-labels">
              {labels.length === 0 && <span className="muted">None</span>}
              {labels.map(({ id, name, color }) => (
                <Badge key={id} dot={color}>
                  {name}
                </Badge>
              ))}
            </div>
          </Fact>
        </dl>
      </DetailsSection>
      {conversation.status === "closed" && (
        <DetailsSection title="Rating">
          <ConversationRating conversationId={conversation.id} />
        </DetailsSection>
      )}
      <OtherConversations conversation={conversation} filter={filter} />
      {isAdmin && (
        <DetailsSection title="Privacy">
          <VisitorActions
            applicationId={applicationId}
            visitorId={visitor.id}
            name={visitor.name}
            onErased={() => navigate(inboxUrl(filter))}
          />
        </DetailsSection>
      )}
    </div>
  );
}

function Identity({ visitor }: { visitor: VisitorDetails }): ReactNode {
  const claimsIdentity = Boolean(visitor.name || visitor.email || visitor.externalId);
  return (
    <div className="details-identity">
      <Avatar name={visitor.name} seed={visitor.id} size={56} />
      <bdi>{visitorName(visitor)}</bdi>
      {visitor.verified ? (
        <Badge tone="success" icon={BadgeCheck}>
          Verified user ID
        </Badge>
      ) : (
        <Badge icon={ShieldQuestion}>{claimsIdentity ? "Unverified" : "Anonymous"}</Badge>
      )}
      {claimsIdentity && (
        <p className="muted small">
          {visitor.verified
            ? "Your site signed the user ID, not the other details."
            : "Anyone could have given these details."}
        </p>
      )}
    </div>
  );
}
