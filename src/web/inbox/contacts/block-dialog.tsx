import { Ban } from "lucide-react";
import type { ReactNode } from "react";
import type { ContactPage } from "../../../protocol/contacts";
import { api, reread } from "../api";
import { t } from "../i18n";
import { Button, Dialog, Field, Form, formatDateTime, Notice, Select, toastError, useAction, useForm } from "../ui";
import { saveContact } from "./use-contact";

export function BlockDialog({
  page: { contact, visitors },
  onClose,
}: {
  page: ContactPage;
  onClose: () => void;
}): ReactNode {
  const form = useForm(
    { hours: "0" },
    async ({ hours }) => {
      await saveContact(contact.id, { blocked: true });
      if (hours !== "0") await api.put(`/contacts/${contact.id}/address-block`, { hours: Number(hours) });
      await reread("contacts");
      onClose();
    },
    { worthKeeping: () => false },
  );
  return (
    <Dialog
      title={t("Block this contact?")}
      description={t("They can no longer write, their mail is set aside, and their open conversations are resolved.")}
      size="sm"
      onClose={onClose}
    >
      <Form form={form} submitLabel={t("Block")} danger onCancel={onClose}>
        {visitors.length > 0 && (
          <Field
            label={t("Also block their network address")}
            hint={t(
              "This stops them in a new browser too, along with anyone who shares their network. Staff are never affected.",
            )}
          >
            <Select {...form.field("hours")}>
              <option value="0">{t("No")}</option>
              <option value="1">{t("For an hour")}</option>
              <option value="24">{t("For a day")}</option>
              <option value="168">{t("For a week")}</option>
            </Select>
          </Field>
        )}
      </Form>
    </Dialog>
  );
}

export function BlockNotice({ page: { contact, addressBlockedUntil } }: { page: ContactPage }): ReactNode {
  const { run, pending } = useAction(async () => {
    if (addressBlockedUntil) await api.put(`/contacts/${contact.id}/address-block`, { hours: 0 }).catch(toastError);
    await saveContact(contact.id, { blocked: false }).catch(toastError);
  });
  if (!contact.blocked && !addressBlockedUntil) return null;
  const until = addressBlockedUntil && formatDateTime(addressBlockedUntil);
  const unblock = (
    <Button size="sm" pending={pending} onClick={() => run()}>
      {t("Unblock")}
    </Button>
  );
  return (
    <Notice tone="accent" icon={Ban} action={unblock}>
      {until ? t("Blocked, and their network address until {until}.", { until }) : t("Blocked.")}
    </Notice>
  );
}
