import { and, desc, eq, sql } from "drizzle-orm";
import { foldLetters } from "../../protocol/fold";
import { prepared } from "../../store/database";
import { contacts } from "../../store/schema/contacts";
import { conversations } from "../../store/schema/conversations";
import { conversationLabels } from "../../store/schema/labels";
import { inConversation, messages } from "../../store/schema/messages";
import { visitors } from "../../store/schema/visitors";
import type { Chat } from "../chats/access";
import type { ConversationRow } from "../conversations/changed";
import { loadRow } from "../conversations/changed";
import { loadContext } from "../conversations/context";
import type { Core } from "../core";
import { nextOpening } from "../hours/schedule";
import { keptSettings } from "../hours/settings";
import { foldedWordsOf } from "../words";

const labelsOf = prepared((db) =>
  db
    .select({ id: conversationLabels.labelId })
    .from(conversationLabels)
    .where(eq(conversationLabels.conversationId, sql.placeholder("id"))),
);

/** What rules ask about a conversation. Each is read at most once, and only if some rule gets as far as asking. */
export class Situation {
  private readonly known = new Map<string, unknown>();

  /** `text` is what the customer has just written. */
  constructor(
    private readonly core: Core,
    readonly chat: Chat,
    private readonly text?: string,
  ) {}

  get row(): ConversationRow {
    return this.once("row", () => loadRow(this.core, this.chat));
  }

  /** Folded, with a space before and after each. */
  get words(): string {
    return this.once("words", () => spaced(this.written));
  }

  get folded(): string {
    return this.once("folded", () => foldLetters(this.written));
  }

  get page(): string {
    return this.once("page", () => foldLetters(decodeQuietly(loadContext(this.core, this.chat.id).page ?? "")));
  }

  get labelIds(): string[] {
    return this.once("labels", () =>
      labelsOf(this.core.db)
        .all({ id: this.chat.id })
        .map(({ id }) => id),
    );
  }

  get isOfficeOpen(): boolean {
    const { core, chat } = this;
    return this.once("open", () => isOpenNow(core, chat.applicationId ?? ""));
  }

  /** The contact's attributes over the visitor's metadata, with names and values folded. */
  get attributes(): Map<string, string> {
    return this.once("attributes", () => {
      const { metadata, attributes } = detailsOf(this.core.db).get({ key: this.chat.key }) ?? {};
      return new Map(
        Object.entries({ ...metadata, ...attributes }).map(([name, value]) => [
          foldLetters(name),
          foldLetters(String(value)),
        ]),
      );
    });
  }

  private get written(): string {
    return this.text ?? this.once("written", () => this.latestText());
  }

  private latestText(): string {
    const isTheirs = and(inConversation(this.chat.id), eq(messages.senderRole, "visitor"));
    const last = this.core.db.select().from(messages).where(isTheirs).orderBy(desc(messages.seq)).limit(1).get();
    return `${this.row.subject ?? ""}\n${last?.contentText ?? last?.content ?? ""}`;
  }

  private once<Value>(name: string, read: () => Value): Value {
    return this.known.getOrInsertComputed(name, read) as Value;
  }
}

const detailsOf = prepared((db) =>
  db
    .select({ metadata: visitors.metadata, attributes: contacts.attributes })
    .from(conversations)
    .innerJoin(
      visitors,
      and(eq(visitors.applicationId, conversations.applicationId), eq(visitors.id, conversations.visitorId)),
    )
    .innerJoin(contacts, eq(contacts.id, conversations.contactId))
    .where(eq(conversations.key, sql.placeholder("key"))),
);

export function spaced(text: string): string {
  return ` ${foldedWordsOf(text).join(" ")} `;
}

/** Shifts begin and end on the minute, so the calendar is asked once in each. */
function isOpenNow(core: Core, applicationId: string): boolean {
  const last = core.directory.kept(`open ${applicationId}`, () => ({ minute: 0, isOpen: false }));
  const minute = Math.floor(core.clock.now() / 60_000);
  if (last.minute !== minute) {
    Object.assign(last, {
      minute,
      isOpen: nextOpening(keptSettings(core, applicationId).officeHours, core.clock.now()) === null,
    });
  }
  return last.isOpen;
}

function decodeQuietly(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}
