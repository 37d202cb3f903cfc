import type { Staff } from "../core/actor";
import { presentMessages } from "../core/messages/present";
import { loadMessages, loadUsers } from "../core/messages/threads";
import { bookmarksOn } from "../core/reactions/bookmarks";
import { feedbacksOn } from "../core/reactions/feedbacks";
import { summarizeChats } from "../core/team-chats/summaries";
import type { Call } from "../http/call";
import { urlOf } from "../http/url";
import type { Answer, MessageResource, Resource, ResourceType } from "../protocol/jsonapi";
import type { Message } from "../protocol/messages";
import { readSelection, type Selection } from "./query";
import {
  type Identifier,
  toBookmark,
  toChat,
  toDocument,
  toFeedback,
  toMessage,
  toReaction,
  toUser,
} from "./resources";

/**
 * Builds one answer. Make it before any write, since it refuses a bad query. Related resources are read a type at a
 * time, so the number of queries depends on `include` and never on the size of the page.
 */
export class Presenter {
  private readonly url: URL;
  private readonly selection: Selection;
  private readonly known = new Map<string, Resource>();

  constructor(
    private readonly call: Call & { actor: Staff },
    type: ResourceType,
    otherParameters: string[] = [],
  ) {
    this.url = urlOf(call.request);
    this.selection = readSelection(this.url, type, otherParameters);
  }

  messages(messages: Message[]): MessageResource[] {
    const { core, actor } = this.call;
    const ids = messages.map(({ id }) => id);
    const bookmarks = Map.groupBy(bookmarksOn(core, actor, ids), ({ messageId }) => messageId);
    const feedbacks = Map.groupBy(feedbacksOn(core, actor, ids), ({ messageId }) => messageId);
    return messages.map((message) => {
      const { id, senderId, senderName, senderRole, documents, reactions = [] } = message;
      if (senderRole === "visitor") this.remember([toUser({ id: senderId, name: senderName, role: senderRole })]);
      this.remember(documents.map((document) => toDocument(document, id)));
      this.remember(reactions.map((reaction) => toReaction(reaction, id)));
      this.remember(bookmarks.get(id)?.map(toBookmark));
      this.remember(feedbacks.get(id)?.map(toFeedback));
      return toMessage(message, bookmarks.get(id)?.[0], feedbacks.get(id));
    });
  }

  message(message: Message): MessageResource {
    return this.messages([message])[0] as MessageResource;
  }

  /** `usualInclude` applies when the request has no `include` of its own. */
  answer<Data extends Resource | Resource[] | null>(data: Data, usualInclude?: string[][]): Answer<Data> {
    const primary: Resource[] = [data ?? []].flat();
    const paths = this.selection.include ?? usualInclude;
    this.remember(primary);
    const reached = new Set(paths?.flatMap((path) => this.follow(primary, path)));
    const included = [...reached.difference(new Set(primary))].map((each) => this.trim(each));
    const trimmed = Array.isArray(data) ? data.map((each) => this.trim(each)) : data && this.trim(data);
    return { data: trimmed as Data, included: paths && included };
  }

  /** `cursor` is where the next page starts, if there is one. */
  page<Item extends Resource>(data: Item[], cursor: string | number | undefined): Answer<Item[]> {
    const { site, request } = this.call;
    const query = new URLSearchParams(this.url.search);
    query.set("page[after]", String(cursor));
    const next = cursor === undefined ? null : `${site.urlSeenBy(request)}${this.url.pathname}?${query}`;
    return { ...this.answer(data), links: { next } };
  }

  /** Every resource on the way. */
  private follow(from: Resource[], [step, ...rest]: string[]): Resource[] {
    if (step === undefined) return [];
    const linked = new Map(from.flatMap((each) => linkageOf(each, step)).map((each) => [keyOf(each), each]));
    const missing = [...linked.values()].filter((each) => !this.known.has(keyOf(each)));
    if (missing[0]) this.remember(this.load(missing[0].type, missing));
    const reached = [...linked.keys()].flatMap((key) => this.known.get(key) ?? []);
    return [...reached, ...this.follow(reached, rest)];
  }

  /** The other types belong to a message, and are known from the moment that it is. */
  private load(type: ResourceType, identifiers: Identifier[]): Resource[] {
    const { core, actor } = this.call;
    const ids = identifiers.map(({ id }) => id);
    if (type === "user") return loadUsers(core, ids).map(toUser);
    if (type === "chat") return summarizeChats(core, actor, ids).map(toChat);
    return this.messages(presentMessages(core, actor, loadMessages(core, ids)));
  }

  private remember(resources: Resource[] = []): void {
    for (const each of resources) if (!this.known.has(keyOf(each))) this.known.set(keyOf(each), each);
  }

  private trim(resource: Resource): Resource {
    const fields = this.selection.fields.get(resource.type);
    if (!fields) return resource;
    const pick = (members: object = {}): object | undefined => {
      const entries = Object.entries(members).filter(([name]) => fields.has(name));
      return entries.length > 0 ? Object.fromEntries(entries) : undefined;
    };
    const attributes = pick(resource.attributes) ?? {};
    return { ...resource, attributes, relationships: pick(resource.relationships) } as Resource;
  }
}

export function linkageOf({ relationships }: Resource, name: string): Identifier[] {
  const all: Record<string, { data: Identifier | Identifier[] | null }> = relationships ?? {};
  return [all[name]?.data ?? []].flat();
}

function keyOf({ type, id }: Identifier): string {
  return `${type} ${id}`;
}
