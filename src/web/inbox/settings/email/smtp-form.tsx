import type { ReactNode } from "react";
import type { EmailStatus } from "../../../../protocol/email";
import { api } from "../../api";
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
    toast("Saved");
  });
  if (!email.mayChange) return <ManagedElsewhere setByFlags={email.setByFlags} />;
  const turnOff = email.enabled && (
    <Button
      variant="ghost"
      onClick={() => api.delete("/email").then(() => queryClient.invalidateQueries(), toastError)}
    >
      Turn off
    </Button>
  );
  return (
    <Card>
      <Form form={form} submitLabel="Save" actions={turnOff}>
        <ServerFields
          required
          label="SMTP server"
          value={form.values.server}
          onChange={(server) => form.set("server", server)}
        />
        <div className="field-pair">
          <Field label="User name">
            <TextInput dir="ltr" autoCapitalize="none" autoComplete="off" {...form.field("user")} />
          </Field>
          <SecretField label="Password" isStored={Boolean(email.user)} {...form.field("password")} />
        </div>
        <Field label="Sender">
          <TextInput required dir="ltr" placeholder="support@example.com" {...form.field("from")} />
        </Field>
      </Form>
    </Card>
  );
}
