import type { ReactNode } from "react";
import { useState } from "react";
import type { Contact, ContactSummary } from "../../../protocol/contacts";
import { t } from "../i18n";
import { Avatar, Badge, TextInput } from "../ui";
import { contactName } from "./contact-name";
import { useContactSearch } from "./use-contact";

export function ContactPicker({ except, onPick }: { except?: string; onPick: (contact: Contact) => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const found = useContactSearch(typed)
    .data?.pages[0]?.contacts.filter(({ id }) => id !== except)
    .slice(0, 6);
  return (
    <>
      <TextInput
        type="search"
        autoFocus
        aria-label={t("Search contacts")}
        placeholder={t("Search contacts")}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <div className="contact-choices">
        {found?.length === 0 && <p className="muted">{t("Nobody was found.")}</p>}
        {found?.map((contact) => (
          <button key={contact.id} type="button" className="pane-row contact-row" onClick={() => onPick(contact)}>
            <ContactLines contact={contact} />
          </button>
        ))}
      </div>
    </>
  );
}

export function ContactLines({ contact }: { contact: ContactSummary }): ReactNode {
  const name = contactName(contact);
  const detail = [contact.email, contact.phone].find((each) => each && each !== name);
  return (
    <>
      <Avatar name={contact.name} seed={contact.id} size={36} />
      <div className="pane-row-lines">
        <div>
          <bdi className="pane-row-name truncate">{name}</bdi>
          {contact.blocked && <Badge tone="danger">{t("Blocked")}</Badge>}
        </div>
        {detail && (
          <div>
            <bdi className="pane-row-preview truncate">{detail}</bdi>
          </div>
        )}
      </div>
    </>
  );
}
