export const CHATWOOT_TOKEN = "cw-token";
export const PNG = Buffer.from("89504e470d0a1a0a", "hex");
const DAY = 1_700_000_000;
const ADA = {
  id: 7,
  name: "Ada Lovelace",
  email: "ada@customer.example",
  identifier: "cus_1",
  custom_attributes: { plan: "gold" },
  created_at: DAY,
};

/** A small account, with the kinds of record that an importer can trip over. `files` is where its files are. */
export function sampleAccount(files) {
  const say = (id, type, content, more) => ({ id, message_type: type, content, created_at: DAY + id, ...more });
  const maya = { sender: { id: 1, name: "Maya", type: "user" } };
  const file = (id, path) => ({ id, file_type: "file", data_url: path.startsWith("/") ? files + path : path });
  return {
    agents: [
      { id: 1, name: "Maya", email: "Maya@shop.example", role: "administrator" },
      { id: 2, name: "No address", email: null },
    ],
    inboxes: [
      {
        id: 1,
        name: "Shop",
        channel_type: "Channel::WebWidget",
        website_url: "shop.example/home",
        hmac_token: "old-secret",
        widget_color: "#1F93FF",
      },
      { id: 2, name: "Mail", channel_type: "Channel::Email", email: "help@shop.example" },
    ],
    labels: [{ id: 1, title: "billing", color: null }],
    canned_responses: [{ id: 1, short_code: "say hi", content: "Hello {{contact.name}}" }],
    contacts: [ADA],
    conversations: [
      {
        id: 1,
        inbox_id: 1,
        status: "resolved",
        labels: ["billing"],
        created_at: DAY,
        last_activity_at: DAY + 60,
        meta: { sender: ADA, assignee: { id: 1 }, hmac_verified: true },
      },
      {
        id: 2,
        inbox_id: 1,
        status: "open",
        priority: "urgent",
        labels: null,
        created_at: DAY + 99,
        last_activity_at: DAY + 200,
        meta: { sender: { id: 8, name: "misty-fog-42" } },
      },
    ],
    messages: {
      1: [
        say(1, 0, "ü".repeat(150_000), {
          attachments: [
            file(1, "/redirect/Rechnung%20M%C3%A4rz.pdf"),
            file(2, "/gone.pdf"),
            file(3, `${files.replace("127.0.0.1", "localhost")}/storage/blob`),
          ],
        }),
        say(2, 1, "[@Tom](mention://user/9/Tom) look", { ...maya, private: true }),
        say(3, 1, "Refunded", maya),
        say(4, 2, "Conversation was marked resolved"),
        say(5, 1, "This message was deleted", { content_attributes: { deleted: true } }),
        say(6, 1, "Backdated, by someone who left", { created_at: DAY + 2.5 }),
      ],
      2: [
        say(100, 3, "Welcome"),
        say(101, 0, null, {
          attachments: [
            { id: 4, file_type: "location", fallback_title: "Home", coordinates_lat: 1, coordinates_long: 2 },
          ],
        }),
      ],
    },
    csat_survey_responses: [{ id: 1, rating: 5, feedback_message: "Quick", conversation_id: 1, created_at: DAY + 70 }],
    portals: [{ id: 1, slug: "help" }],
    articles: [
      { id: 1, title: "Returns", content: "Within **30** days", status: "published", category: { name: "Orders" } },
    ],
  };
}

/**
 * A stand-in for Chatwoot's API, with its envelopes and its paging. An `isOld` one knows only `before`. Every
 * `limitEvery`-th request is answered with a 429.
 */
export function startChatwoot({ isOld = false, limitEvery = 0 } = {}) {
  const requests = [];
  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: answer });
  const chatwoot = {
    url: server.url.origin,
    account: sampleAccount(server.url.origin),
    requests,
    [Symbol.dispose]: () => void server.stop(true),
  };

  function answer(request) {
    const { pathname, searchParams: query } = new URL(request.url);
    requests.push({ pathname, token: request.headers.get("api-access-token") });
    if (pathname.startsWith("/redirect/")) return Response.redirect("/storage/blob");
    if (pathname === "/storage/blob") return new Response("%PDF");
    if (pathname.startsWith("/pictures/")) return new Response(PNG);
    if (!pathname.startsWith("/api/")) return new Response("Not found", { status: 404 });
    if (request.headers.get("api-access-token") !== CHATWOOT_TOKEN) return new Response("{}", { status: 401 });
    if (pathname === "/api/v1/profile") return Response.json({ accounts: [{ id: 3, name: "Shop" }] });
    const [, path] = /^\/api\/v1\/accounts\/3(?:\/|$)(.*)/.exec(pathname) ?? [];
    if (path === undefined) return new Response("{}", { status: 401 });
    if (limitEvery && requests.length % limitEvery === 0) return new Response("Retry later", { status: 429 });

    const { account } = chatwoot;
    const paged = (all, size) => all.slice((query.get("page") - 1) * size, query.get("page") * size);
    const [, conversationId] = /^conversations\/(\d+)\/messages$/.exec(path) ?? [];
    if (conversationId) {
      const [after, before] = [isOld ? 0 : Number(query.get("after")), Number(query.get("before"))];
      const found = account.messages[conversationId]
        .filter(({ id }) => id >= after && id < before)
        .sort((a, b) => a.created_at - b.created_at);
      return Response.json({ payload: isOld ? found.slice(-20) : found.slice(0, 1000) });
    }
    const listed = account.conversations.filter(({ status }) => query.get("status") === "all" || status === "open");
    const bodies = {
      "": () => ({ id: 3 }),
      agents: () => account.agents,
      canned_responses: () => account.canned_responses,
      contacts: () => ({ payload: paged(account.contacts, 15) }),
      conversations: () => ({ data: { payload: paged(listed, 25) } }),
      csat_survey_responses: () => paged(account.csat_survey_responses, 25),
      "portals/help/articles": () => ({ payload: paged(account.articles, 25) }),
    };
    return Response.json(bodies[path]?.() ?? { payload: account[path] });
  }
  return chatwoot;
}
