import type { ContactSummary } from "../../../protocol/contacts";
import { t } from "../i18n";

/** People who gave no name are told apart by the end of their id. */
export function contactName({
  id,
  name,
  email,
  phone,
}: Pick<ContactSummary, "id" | "name" | "email"> & { phone?: string | null }): string {
  return name || email || phone || t("Visitor {id}", { id: id.slice(-4).toUpperCase() });
}
