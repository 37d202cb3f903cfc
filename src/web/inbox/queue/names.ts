import { t } from "../i18n";
export const PRIORITY_NAMES = { urgent: t("Urgent"), high: t("High"), low: t("Low") };
export const CHANNEL_NAMES = { chat: t("Chat"), email: t("Email") };

export interface Option {
  id: string;
  name: string;
}

export function optionsOf(names: Record<string, string>): Option[] {
  return Object.entries(names).map(([id, name]) => ({ id, name }));
}
