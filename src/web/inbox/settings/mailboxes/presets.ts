import type { Mailbox, OauthClient } from "../../../../protocol/mail";
import { t } from "../../i18n";

export interface Preset {
  name: string;
  imap?: string;
  smtp?: string;
  /** 465, with TLS from the start, unless it says otherwise. */
  smtpPort?: number;
  oauth?: OauthClient["provider"];
  hint?: string;
}

const GMAIL = { imap: "imap.gmail.com", smtp: "smtp.gmail.com" };
const APP_PASSWORD = t("This provider wants an app password, which you make in its security settings.");

export const PRESETS = {
  other: { name: t("Another provider") },
  gmail: { name: t("Gmail, with an app password"), ...GMAIL, hint: APP_PASSWORD },
  google: { name: t("Gmail, with OAuth"), ...GMAIL, oauth: "google" },
  microsoft: {
    name: "Microsoft 365",
    imap: "outlook.office365.com",
    smtp: "smtp.office365.com",
    smtpPort: 587,
    oauth: "microsoft",
  },
  fastmail: { name: "Fastmail", imap: "imap.fastmail.com", smtp: "smtp.fastmail.com", hint: APP_PASSWORD },
  icloud: { name: "iCloud", imap: "imap.mail.me.com", smtp: "smtp.mail.me.com", smtpPort: 587, hint: APP_PASSWORD },
  zoho: { name: "Zoho", imap: "imap.zoho.com", smtp: "smtp.zoho.com" },
  pipe: { name: t("A pipe or a forwarding service") },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

export function presetOf(mailbox: Mailbox | undefined): PresetName {
  if (mailbox && !mailbox.imap) return "pipe";
  const fits = ({ imap, oauth }: Preset): boolean => imap === mailbox?.imap?.host && oauth === mailbox?.oauth?.provider;
  return (Object.keys(PRESETS) as PresetName[]).find((name) => fits(PRESETS[name])) ?? "other";
}
