import type { HandoverReason } from "../../../protocol/bots";

export const HANDOVER_REASONS: Record<HandoverReason, string> = {
  asked: "The visitor asked for a person",
  not_found: "No article was found",
  unsure: "The articles did not answer it",
  failed: "The model or the bot failed",
  limit: "A limit was reached",
  silent: "No answer came in time",
  bot: "The bot handed it over",
  staff: "Staff stepped in",
};
