import { Merge } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { Link } from "wouter";
import type { Contact, ContactPage, ContactSummary } from "../../../protocol/contacts";
import { api, reread } from "../api";
import { t, tx } from "../i18n";
import { Button, Confirm, Dialog, toast } from "../ui";
import { contactName } from "./contact-name";
import { ContactPicker } from "./contact-picker";

async function merge(kept: ContactSummary, other: ContactSummary): Promise<void> {
  await api.post(`/contacts/${kept.id}/merge`, { contactId: other.id });
  await reread("contacts");
  toast(t("Merged into one contact"));
}

export function MaybeSame({ page: { contact, similar } }: { page: ContactPage }): ReactNode {
  const [other, setOther] = useState<ContactSummary>();
  return (
    <>
      {similar.slice(0, 3).map((each) => (
        <div key={each.id} className="contact-similar">
          <span>
            {tx("May be the same person as {link}", {
              link: <Link href={`/contacts/${each.id}`}>{contactName(each)}</Link>,
            })}
          </span>
          <Button size="sm" icon={Merge} onClick={() => setOther(each)}>
            {t("Merge…")}
          </Button>
        </div>
      ))}
      {other && <ConfirmMerge kept={other} other={contact} onClose={() => setOther(undefined)} />}
    </>
  );
}

export function MergeDialog({ contact, onClose }: { contact: Contact; onClose: () => void }): ReactNode {
  const [other, setOther] = useState<ContactSummary>();
  if (other) return <ConfirmMerge kept={contact} other={other} onClose={onClose} />;
  return (
    <Dialog title={t("Merge with another contact")} onClose={onClose}>
      <ContactPicker except={contact.id} onPick={setOther} />
    </Dialog>
  );
}

function ConfirmMerge({
  kept,
  other,
  onClose,
}: {
  kept: ContactSummary;
  other: ContactSummary;
  onClose: () => void;
}): ReactNode {
  const [keptName, otherName] = [contactName(kept), contactName(other)];
  return (
    <Confirm
      title={t("Merge these contacts?")}
      confirmLabel={t("Merge")}
      onConfirm={() => merge(kept, other)}
      onClose={onClose}
    >
      {tx(
        "The conversations, notes and details of {otherName} move to {keptName}. This cannot be undone. Neither gets to read the other's conversations.",
        { otherName: <bdi>{otherName}</bdi>, keptName: <bdi>{keptName}</bdi> },
      )}
    </Confirm>
  );
}
