import { t } from "../../i18n";

/** Words for an action such as `rule.created`. One that has none is shown as the API names it. */
export function describeAction(action: string): string {
  if (action === "sign_in") return t("Sign-in");
  if (action === "sign_in.failed") return t("Wrong password");
  const [name = "", deed = ""] = action.split(".");
  const subject = subjects()[name];
  return (subject && deeds(subject)[deed]) ?? action;
}

function subjects(): Record<string, string> {
  return {
    team: t("Teams"),
    rule: t("Rules"),
    label: t("Labels"),
    profile: t("Profile"),
    password: t("Password"),
    token: t("Personal tokens"),
    two_factor: t("Two-factor sign-in"),
    recovery_codes: t("Recovery codes"),
    role: t("Role"),
    staff: t("Staff"),
    invite: t("Invitation"),
    sign_in_policy: t("Access"),
    application: t("Application"),
    identity_secret: t("Identity secret"),
    api_key: t("API key"),
    appearance: t("Widget"),
    availability: t("Availability"),
    assistant: t("Assistant"),
    provider: t("Provider"),
    email: t("Email"),
    bot: t("Bots"),
    mailbox: t("Mailboxes"),
    webhook: t("Webhook"),
    retention: t("Retention"),
    contacts: t("Contacts"),
    contact: t("Contact"),
    visitor: t("Visitor"),
    report: t("Reports"),
    history: t("Conversations"),
  };
}

function deeds(subject: string): Record<string, string> {
  return {
    created: t("{subject}: created", { subject }),
    changed: t("{subject}: changed", { subject }),
    deleted: t("{subject}: deleted", { subject }),
    revoked: t("{subject}: revoked", { subject }),
    enabled: t("{subject}: turned on", { subject }),
    disabled: t("{subject}: turned off", { subject }),
    replaced: t("{subject}: replaced", { subject }),
    renewed: t("{subject}: replaced", { subject }),
    removed: t("{subject}: removed", { subject }),
    joined: t("{subject}: joined", { subject }),
    read: t("{subject}: read", { subject }),
    imported: t("{subject}: imported", { subject }),
    exported: t("{subject}: exported", { subject }),
    erased: t("{subject}: erased", { subject }),
    reset: t("{subject}: reset", { subject }),
  };
}
