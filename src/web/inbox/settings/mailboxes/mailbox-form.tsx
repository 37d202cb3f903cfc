import type { ReactNode } from "react";
import type { Mailbox, MailboxEdit, MailServer } from "../../../../protocol/mail";
import { api, reread, useApplications } from "../../api";
import { t } from "../../i18n";
import { basePath } from "../../shell";
import { CodeBlock, Field, Form, Select, TextArea, TextInput, useForm } from "../../ui";
import type { ServerValues } from "../fields";
import { ApplicationField, SecretField, ServerFields } from "../fields";
import { VariablesHint } from "../variables-hint";
import type { Preset, PresetName } from "./presets";
import { PRESETS, presetOf } from "./presets";

interface MailboxFormProps {
  mailbox?: Mailbox;
  onSaved: (mailbox: Mailbox & { deliveryToken?: string }) => void;
}

export function MailboxForm({ mailbox, onSaved }: MailboxFormProps): ReactNode {
  const form = useForm(initialValues(mailbox, useApplications()[0]?.id ?? ""), async (values) => {
    const edit = toEdit(values, mailbox);
    const { applicationId, address } = values;
    const answer = await (mailbox
      ? api.patch(`/mailboxes/${mailbox.id}`, edit)
      : api.post("/mailboxes", { ...edit, applicationId, address }));
    await reread("mailboxes", "features");
    // Once the form knows that it is saved, so that leaving it asks nothing.
    setTimeout(() => onSaved(answer.mailbox));
  });
  const { values } = form;
  const preset: Preset = PRESETS[values.preset];
  const hasImap = values.preset !== "pipe";

  function choose(name: PresetName): void {
    const { imap = "", smtp = "", smtpPort = 465 }: Preset = PRESETS[name];
    form.set("preset", name);
    form.set("imap", { host: imap, port: 993, secure: true });
    form.set("smtp", { host: smtp, port: smtpPort, secure: smtpPort === 465 });
  }

  return (
    <Form form={form} submitLabel={preset.oauth && !mailbox?.oauth?.connected ? t("Save") : t("Save and test")}>
      <div className="field-pair">
        <Field label={t("Address")}>
          <TextInput
            required
            dir="ltr"
            inputMode="email"
            autoCapitalize="none"
            placeholder="help@example.com"
            {...form.field("address")}
          />
        </Field>
        <Field label={t("Provider")}>
          <Select value={values.preset} onChange={({ target }) => choose(target.value as PresetName)}>
            {Object.entries(PRESETS).map(([key, { name }]) => (
              <option key={key} value={key}>
                {name}
              </option>
            ))}
          </Select>
        </Field>
      </div>
      {!mailbox && <ApplicationField {...form.field("applicationId")} />}
      {hasImap && (
        <ServerFields
          required
          label={t("IMAP server")}
          value={values.imap}
          onChange={(server) => form.set("imap", server)}
        />
      )}
      <ServerFields
        label={t("SMTP server")}
        hint={t("Leave it empty to send by the server under Email.")}
        value={values.smtp}
        onChange={(server) => form.set("smtp", server)}
      />
      <div className="field-pair">
        <Field label={t("User name")}>
          <TextInput
            dir="ltr"
            autoCapitalize="none"
            autoComplete="off"
            placeholder={values.address}
            {...form.field("user")}
          />
        </Field>
        {!preset.oauth && (
          <SecretField
            label={t("Password")}
            hint={preset.hint}
            isStored={mailbox !== undefined}
            {...form.field("password")}
          />
        )}
      </div>
      {preset.oauth && (
        <>
          <div className="field-pair">
            <Field label={t("Client ID")}>
              <TextInput required dir="ltr" autoComplete="off" {...form.field("clientId")} />
            </Field>
            <SecretField
              label={t("Client secret")}
              isStored={Boolean(mailbox?.oauth)}
              {...form.field("clientSecret")}
            />
          </div>
          {preset.oauth === "microsoft" && (
            <Field label={t("Directory (tenant) ID")}>
              <TextInput dir="ltr" {...form.field("tenant")} />
            </Field>
          )}
          <p className="muted small">
            {t("Register a web application of your own with the provider, with this redirect address:")}
          </p>
          <CodeBlock label={t("Redirect address")} value={`${location.origin}${basePath}/auth/mailbox/callback`} />
        </>
      )}
      {hasImap && (
        <div className="field-pair">
          <Field label={t("Folder")}>
            <TextInput required {...form.field("folder")} />
          </Field>
          <Field label={t("Also take mail since")} hint={t("Without a date, only new mail is taken.")}>
            <TextInput type="date" {...form.field("since")} />
          </Field>
        </div>
      )}
      <Field label={t("Signature")} hint={<VariablesHint />}>
        <TextArea rows={3} {...form.field("signature")} />
      </Field>
    </Form>
  );
}

function initialValues(mailbox: Mailbox | undefined, applicationId: string) {
  const { address = "", signature = "", imap, smtp, oauth } = mailbox ?? {};
  const server = (known: MailServer | null | undefined, port: number): ServerValues => ({
    host: known?.host ?? "",
    port: known?.port ?? port,
    secure: known?.secure ?? true,
  });
  return {
    ...{
      applicationId,
      address,
      signature,
      preset: presetOf(mailbox),
      imap: server(imap, 993),
      smtp: server(smtp, 465),
    },
    ...{ user: imap?.user ?? smtp?.user ?? "", password: "", folder: imap?.folder ?? "INBOX", since: "" },
    ...{ clientId: oauth?.clientId ?? "", clientSecret: "", tenant: oauth?.tenant ?? "" },
  };
}

/** The form has one login. An SMTP server that the API gave another, or none, keeps that. */
function toEdit(values: ReturnType<typeof initialValues>, before: Mailbox | undefined): MailboxEdit {
  const { address, signature, imap, smtp, folder, since, clientId } = values;
  const { oauth: provider }: Preset = PRESETS[values.preset];
  const isPipe = values.preset === "pipe";
  const login = {
    user: values.user || (isPipe && !values.password ? undefined : address),
    password: values.password || undefined,
  };
  const hasOwnLogin = before?.imap && before.smtp && before.smtp.user !== before.imap.user;
  return {
    address,
    signature,
    imap: isPipe ? null : { ...imap, ...login, user: login.user ?? address, folder },
    smtp: smtp.host ? { ...smtp, ...(hasOwnLogin ? { user: before.smtp?.user } : login) } : null,
    oauth: provider
      ? { provider, clientId, clientSecret: values.clientSecret || undefined, tenant: values.tenant || undefined }
      : null,
    since: since ? new Date(`${since}T00:00`).toISOString() : undefined,
  };
}
