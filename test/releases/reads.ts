/** Fields that tell of the moment or of the flags, and not of what is stored. */
const PASSING = new Set(["lastUsedAt", "online", "opensAt", "requestsToday", "limits"]);
const INCLUDE = "author,message_documents,message_reactions,thread_bookmark,agent_message_feedbacks";

const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);
const under = (path, ...parts) => parts.map((part) => `${path}/${part}`);

/** By caller, the paths whose answers a fixture keeps. */
export function pathsToRead({ shop, active, closed, pending, chat, webhook }) {
  const conversation = ({ visitor: { path } }) => [path, ...under(path, "messages", "unread", "rating")];
  return {
    visitor: [...conversation(active), `${active.visitor.path}/changes`, "/conversations"],
    signedIn: ["/me", "/me/sign-ins"],
    operator: [
      ...conversation(active),
      ...conversation(closed),
      ...under(`/conversations/${chat.id}`, "messages", `threads/${chat.threadId}`),
      `/chats/${chat.id}/messages?include=${INCLUDE}`,
      ...under("", "conversations", "chats?include=members", "thread_bookmarks", "labels", "canned-replies"),
      ...under("", "me/tokens", "presence"),
    ],
    admin: [
      ...under("", "me/two-factor", "users", "invites", "applications", "retention", "ai/usage"),
      ...under(`/applications/${shop.appId}`, "keys", "identity-secret", "appearance", "availability", "assistant"),
      ...under("", "webhooks", `webhooks/${webhook.id}/deliveries?limit=100`, "email/deliveries"),
      `/reports?from=${day(-1)}&to=${day(0)}`,
    ],
    baker: [...conversation(pending), "/conversations", "/applications", "/users"],
  };
}

/** The same, for the organization of `desk.ts`. */
export function deskPathsToRead({ site, queue, mail, article, petal }) {
  const thread = `/conversations/${mail.conversationId}`;
  return {
    florist: [
      ...[queue.path, ...under(queue.path, "messages", "events", "context", "unread")],
      ...[thread, ...under(thread, "messages", "email")],
      ...under("", "conversations", "contacts", `contacts/${queue.contactId}`, "teams", "rules", "views", "mentions"),
      ...under("", "mailboxes", "bots", `articles/${article.id}`, "users", "labels", "canned-replies"),
      ...under(`/applications/${site.appId}`, "articles", "assistant"),
      `${mail.path}/set-aside`,
      `/reports/bots?from=${day(-1)}&to=${day(0)}`,
      ...under("", "sign-in-policy", "audit?limit=100", "me/tokens"),
    ],
    helper: ["/me/push", "/push/key"],
    petal: [petal.path, `${petal.path}/messages`],
    bySso: ["/me", "/teams"],
    reader: ["/me"],
  };
}

export async function readAll(clients, paths) {
  const reads = [];
  for (const caller of Object.keys(paths)) {
    for (const path of paths[caller]) {
      const answer = JSON.stringify(await clients[caller].ok("GET", path));
      reads.push({ caller, path, answer: JSON.parse(answer, (key, value) => (PASSING.has(key) ? undefined : value)) });
    }
  }
  return reads;
}

/** The ids of the messages that a search finds, sorted, since their ranking may change. */
export async function found(client, query) {
  const { results, indexing } = await client.ok("GET", `/search?${new URLSearchParams({ q: query })}`);
  if (indexing) throw new Error("The search index is still being built");
  return results.map(({ messageId }) => messageId).sort();
}
