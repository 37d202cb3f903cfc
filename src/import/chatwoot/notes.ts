// What Porch has no field for becomes a private note.
import type { Actor } from "../../core/actor";
import { ensureAssistant } from "../../core/assistant/identity";
import { botActor } from "../../core/bots/bots";
import type { Chat } from "../../core/chats/access";
import { postMessage } from "../../core/messages/send";
import type { Transaction } from "../../store/writer";
import type { ImportRun } from "./run";
import type { ForeignConversation, ForeignMessage } from "./shapes";

export interface Note {
  /** What it is about. A new note follows when the text for this key changes. */
  key: string;
  text: string;
}

export function attributesNote({ id, custom_attributes: attributes }: ForeignConversation): Note {
  return noteOf(`attributes ${id}`, "Custom attributes in Chatwoot:", Object.entries(attributes));
}

/** Chatwoot keeps a visitor's answers on the message that asked for them. */
export function answersNote({ id, content_attributes: about }: ForeignMessage): Note {
  return noteOf(`answers ${id}`, "The visitor answered:", [
    ["email", about?.submitted_email],
    ...(about?.submitted_values ?? []).map(({ name, title, value }): [string, unknown] => [name ?? title ?? "", value]),
  ]);
}

export function isUnwritten(run: ImportRun, { key, text }: Note): boolean {
  return text !== "" && run.idOf("finished", key) !== hashOf(text);
}

export function writeNote(run: ImportRun, tx: Transaction, chat: Chat, note: Note): void {
  if (!isUnwritten(run, note)) return;
  postHistory(run, tx, importedBot(run, tx), chat, note.text, true);
  run.remember(tx, "finished", note.key, hashOf(note.text));
}

/** History comes in whatever the status is now, and is mailed to nobody. Answers with the message's id. */
export function postHistory(
  run: ImportRun,
  tx: Transaction,
  sender: Actor,
  chat: Chat,
  content: string,
  isPrivate: boolean,
): string {
  const asOpen: Chat = { ...chat, status: "active", repliesByEmail: false };
  return postMessage(run.core, tx, sender, asOpen, {
    draft: { content, contentFormat: "plain", private: isPrivate },
    content: { content, contentFormat: "plain", contentHtml: null, contentText: null },
  }).message.id;
}

export function importedBot({ core, admin: { organizationId } }: ImportRun, tx: Transaction, name = "Chatwoot"): Actor {
  return botActor({ id: ensureAssistant(core, tx, organizationId).id, organizationId, name });
}

function noteOf(key: string, heading: string, fields: [string, unknown][]): Note {
  const lines = fields
    .filter(([, value]) => (value ?? "") !== "")
    .map(([name, value]) => `${name && `${name}: `}${typeof value === "string" ? value : JSON.stringify(value)}`);
  return { key, text: lines.length > 0 ? [heading, ...lines].join("\n").toWellFormed() : "" };
}

function hashOf(text: string): string {
  return Bun.SHA256.hash(text, "base64url");
}
