import type { HandoverReason } from "../../../protocol/bots";
import { t } from "../i18n";

export const HANDOVER_REASONS: Record<HandoverReason, string> = {
  asked: t("The visitor asked for a person"),
  not_found: t("No article was found"),
  unsure: t("The articles did not answer it"),
  failed: t("The model or the bot failed"),
  limit: t("A limit was reached"),
  silent: t("No answer came in time"),
  bot: t("The bot handed it over"),
  staff: t("Staff stepped in"),
};
