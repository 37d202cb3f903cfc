import type { ReactNode } from "react";
import type { EmailStatus } from "../../../../protocol/email";
import { api } from "../../api";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import { Button, Card, Field, Form, TextInput, toast, toastError, useForm } from "../../ui";
import { SecretField, ServerFields } from "../fields";
import { ManagedElsewhere } from "../managed-elsewhere";

export function SmtpForm({ email }: { email: EmailStatus }): ReactNode {
  const [, host = "", port = "587"] = /^\[?(.*?)\]?(?::(\d+))?$/.exec(email.server ?? "") ?? [];
  const initial = {
    server: { host, port: Number(port), secure: email.secure },
    user: email.user ?? "",
    password: "",
    from: email.from ?? "",
  };
  const form = useForm(initial, async ({ server, user, password, from }): Promise<void> => {
    await api.put("/email", { ...server, user: user || undefined, password: password || undefined, from });
    await queryClient.invalidateQueries();
    form.reset();
    toast(t("Saved"));
  });
  if (!email.mayChange) return <ManagedElsewhere setByFlags={email.setByFlags} />;
  const turnOff = email.enabled && (
    <Button
      variant="ghost"
      onClick={() => api.delete("/email").then(() => queryClient.invalidateQueries(), toastError)}
    >
      {t("Turn off")}
    </Button>
  );
  return (
    <Card>
      <Form form={form} submitLabel={t("Save")} actions={turnOff}>
        <ServerFields
          required
          label={t("SMTP server")}
          value={form.values.server}
          onChange={(server) => form.set("server", server)}
        />
        <div className="field-pair">
          <Field label={t("User name")}>
            <TextInput dir="ltr" autoCapitalize="none" autoComplete="off" {...form.field("user")} />
          </Field>
          <SecretField label={t("Password")} isStored={Boolean(email.user)} {...form.field("password")} />
        </div>
        <Field label={t("Sender")}>
          <TextInput required dir="ltr" placeholder="support@example.com" {...form.field("from")} />
        </Field>
      </Form>
    </Card>
  );
}
