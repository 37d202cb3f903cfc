import { BadgeCheck, Mail, ShieldQuestion } from "lucide-react";
import type { ReactNode } from "react";
import type { Contact, Source } from "../../../protocol/contacts";
import { Fact } from "../conversation/details-section";
import { t } from "../i18n";
import { Editable, PlainText } from "../ui";
import { saveContact } from "./use-contact";
import "./contacts.css";

const MARKS = {
  verified: { icon: BadgeCheck, tone: "success", text: t("Verified: your site signed this") },
  claimed: { icon: ShieldQuestion, tone: "neutral", text: t("Claimed by a browser: anyone could have given this") },
  mail: { icon: Mail, tone: "neutral", text: t("From an email, whose sender can be forged") },
} as const;

/** Who this is, editable in place, with where each detail came from. */
export function ContactFacts({ contact }: { contact: Contact }): ReactNode {
  const field = (name: "name" | "email" | "phone", label: string): ReactNode => (
    <Fact name={label}>
      <div className="contact-fact">
        <div>
          <Editable
            label={label}
            value={contact[name]}
            onSave={(value) => saveContact(contact.id, { [name]: value })}
          />
        </div>
        {contact[name] && <SourceMark source={contact.sources[name]} />}
      </div>
    </Fact>
  );
  return (
    <dl key={contact.id}>
      {field("name", t("Name"))}
      {field("email", t("Email"))}
      {field("phone", t("Phone"))}
      {contact.externalId && (
        <Fact name={t("User ID")}>
          <div className="contact-fact">
            <bdi>{contact.externalId}</bdi>
            <SourceMark source={contact.sources.externalId} />
          </div>
        </Fact>
      )}
      {Object.entries(contact.attributes).map(([name, value]) => (
        <Fact key={name} name={name}>
          <Editable
            label={name}
            value={String(value)}
            onSave={(next) => saveContact(contact.id, { attributes: { [name]: next } })}
          />
        </Fact>
      ))}
      <Fact name={t("Notes")}>
        <Editable
          multiline
          label={t("Notes on this person")}
          value={contact.notes}
          onSave={(notes) => saveContact(contact.id, { notes })}
        />
      </Fact>
    </dl>
  );
}

function SourceMark({ source }: { source: Source | undefined }): ReactNode {
  if (!source || source === "staff") return null;
  const { icon: Icon, tone, text } = MARKS[source];
  return (
    <span className="contact-source" data-tone={tone} role="img" aria-label={text} title={text}>
      <Icon aria-hidden />
    </span>
  );
}

/** What the site or the form before the chat passed along. */
export function MetadataFacts({ metadata }: { metadata: Record<string, unknown> | null }): ReactNode {
  return Object.entries(metadata ?? {}).map(([name, value]) => (
    <Fact key={name} name={name}>
      <PlainText text={typeof value === "string" ? value : JSON.stringify(value)} />
    </Fact>
  ));
}
