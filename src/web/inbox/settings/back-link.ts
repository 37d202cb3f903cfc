import { t } from "../i18n";
/** For a settings page's `back`: a phone shows the page in place of the list. */
export const backToSettings = { href: "/settings", label: t("Settings"), phoneOnly: true };
