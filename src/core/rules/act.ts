import type { Rule, RuleAction } from "../../protocol/rules";
import type { Facts } from "../../protocol/variables";
import { fillVariables } from "../../protocol/variables";
import { visitors } from "../../store/schema/visitors";
import type { Transaction } from "../../store/writer";
import type { Bot } from "../actor";
import type { Chat } from "../chats/access";
import { reloadChat } from "../chats/access";
import { loadContact } from "../contacts/rows";
import { loadRow, updateConversation } from "../conversations/changed";
import { logEvent } from "../conversations/events";
import { assign, resolve } from "../conversations/lifecycle";
import { snooze } from "../conversations/snooze";
import type { Core } from "../core";
import { putLabel } from "../labels/apply";
import { postMessage } from "../messages/send";
import { setPriority, setTeam } from "../queue/edit";
import { Refusal } from "../refusal";
import { findColleague } from "../users/users";
import { isVisitorRow } from "../visitors/visitors";

/** Does what a rule says. An action that no longer can be done, as with a deleted label, is passed over. */
export function act(core: Core, tx: Transaction, chat: Chat, rule: Rule): void {
  const by: Bot = {
    kind: "bot",
    id: rule.id,
    name: rule.name,
    organizationId: chat.organizationId,
    credentialId: null,
  };
  // Resolving goes last, so that the others still find the conversation open.
  for (const action of rule.actions.toSorted((a, b) => Number(a.type === "resolve") - Number(b.type === "resolve"))) {
    const current = reloadChat(core, chat);
    if (current.status === "closed") return;
    try {
      perform(core, tx, current, action, by);
    } catch (error) {
      // Each action checks before it writes, so a refusal has left nothing half done.
      if (!(error instanceof Refusal)) throw error;
      core.log.warn("rule_action_skipped", { ruleId: rule.id, action: action.type });
    }
  }
}

function perform(core: Core, tx: Transaction, chat: Chat, action: RuleAction, by: Bot): void {
  switch (action.type) {
    case "assign": {
      const { id } = findColleague(core, chat.organizationId, action.userId);
      if (id !== chat.assignedTo) assign(core, tx, chat, id, by);
      return;
    }
    case "team":
      setTeam(core, tx, chat, action.teamId, by);
      return;
    case "label":
      putLabel(core, tx, chat, action.labelId, true, by);
      return;
    case "priority":
      setPriority(core, tx, chat, action.priority, by);
      return;
    case "snooze":
      snooze(core, tx, chat, new Date(core.clock.now() + action.minutes * 60_000).toISOString(), by);
      return;
    case "resolve":
      resolve(core, tx, chat, by);
      return;
    case "reply":
      reply(core, tx, chat, action.text, by);
      return;
    case "askEmail":
      if (loadRow(core, chat).asksForEmail) return;
      updateConversation(core, tx, chat, { asksForEmail: true });
      logEvent(core, tx, chat, "asked_for_email", by);
      return;
  }
}

/** A rule says its words once, and again only after staff have answered. The customer sees the application's name. */
function reply(core: Core, tx: Transaction, chat: Chat, text: string, by: Bot): void {
  const { contactId, answeredSeq } = loadRow(core, chat);
  const applicationName = core.directory.application(chat.applicationId ?? "")?.name ?? "";
  const content = fillVariables(text, { contact: customerAsKnown(core, chat, contactId), applicationName }).trim();
  // The same id and the same draft make a repeat, whatever the variables came to.
  const draft = { content: "", contentFormat: "plain", clientMessageId: `rule:${answeredSeq}` } as const;
  if (!content) return;
  const stored = { content, contentFormat: "plain", contentHtml: null, contentText: null } as const;
  const { repeated } = postMessage(core, tx, { ...by, name: applicationName }, chat, { draft, content: stored });
  if (!repeated) logEvent(core, tx, chat, "replied", by);
}

/** No person checks what a rule says, so a browser is told only what it has said itself. */
function customerAsKnown(core: Core, chat: Chat, contactId: string | null): Facts["contact"] {
  const visitor = core.db
    .select()
    .from(visitors)
    .where(isVisitorRow({ applicationId: chat.applicationId ?? "", id: chat.visitorId ?? "" }))
    .get();
  return (chat.channel === "email" && loadContact(core, contactId)) || visitor || { name: null, email: null };
}
