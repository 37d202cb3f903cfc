import { expect, test } from "bun:test";
import { paragraph, rich, text } from "../../support/lexical";
import { startPorch } from "../../support/porch";
import { KeylessVisitor, keylessConversation } from "./keyless";

const contents = ({ messages }) => messages.map(({ content }) => content);
const anonymously = (visitor, path = `${visitor.path}/messages`, method = "GET") =>
  visitor.request(method, path, undefined, { "x-visitor-id": null });

test("history is newest first, and an empty body marks all of it read", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await keylessConversation(porch);
  await visitor.send("Question");
  await operator.send("Answer");

  expect(contents(await visitor.ok("GET", `${visitor.path}/messages`))).toEqual(["Answer", "Question"]);
  expect(await visitor.ok("GET", `${visitor.path}/unread`)).toEqual({ unreadCount: 1 });
  await visitor.ok("POST", `${visitor.path}/read`);
  expect(await visitor.ok("GET", `${visitor.path}/unread`)).toEqual({ unreadCount: 0 });
});

test("every route refuses another origin, a bad application id, and another visitor", async () => {
  await using porch = await startPorch();
  const { visitor } = await keylessConversation(porch);
  const { id } = await visitor.send("Mine");
  const { paths } = await (await fetch(`${porch.url}/api/openapi.json`)).json();
  const routes = Object.entries(paths)
    .filter(([path]) => path.startsWith("/api/v1/widget/") && !/settings|articles/.test(path))
    .flatMap(([path, methods]) => Object.keys(methods).map((method) => [method.toUpperCase(), path.slice(14)]));
  const stranger = new KeylessVisitor(porch);
  const before = porch.stored();
  expect(routes.length).toBeGreaterThan(14);

  for (const [method, template] of routes) {
    const path = template.replace("{id}", visitor.conversationId).replace(/\{\w+\}/, id);
    const body = method === "GET" ? undefined : { content: "Hello", score: 5 };
    const status = async (who, headers) =>
      `${method} ${template} ${(await who.request(method, path, body, headers)).status}`;

    expect(await status(visitor, { origin: "https://other.example" })).toEndWith("403");
    expect(await status(visitor, { "x-app-id": crypto.randomUUID() })).toEndWith("401");
    expect(await status(visitor, { "x-app-id": null })).toEndWith("401");
    expect(await status(visitor, { "x-visitor-id": null })).toEndWith("400");
    if (template.includes("{id}")) expect(await status(stranger)).toEndWith("404");
  }
  expect(porch.stored()).toEqual(before);
});

test("with SDK compatibility, history alone is open without a visitor id: no notes, no other application", async () => {
  await using porch = await startPorch();
  const app = await porch.createApp({ sdkCompat: true });
  const { visitor, operator } = await keylessConversation(porch, app);
  const elsewhere = await keylessConversation(porch);
  await visitor.send("Question");
  await operator.send({ content: "A note", private: true });

  expect(contents((await anonymously(visitor)).body)).toEqual(["Question"]);
  expect((await anonymously(visitor, `${elsewhere.visitor.path}/messages`)).status).toBe(404);
  expect((await anonymously(visitor, `/conversations/${crypto.randomUUID()}/messages`)).status).toBe(404);
  expect((await anonymously(visitor, `${visitor.path}/changes`)).status).toBe(400);
  expect((await anonymously(visitor, `${visitor.path}/read`, "POST")).status).toBe(400);
  expect((await anonymously(elsewhere.visitor)).body.message).toContain("SDK compatibility");
});

test.each([true, false])(
  "with sdkCompat %p, that decides whether rich replies come as plain text",
  async (sdkCompat) => {
    await using porch = await startPorch();
    const { visitor, operator } = await keylessConversation(porch, await porch.createApp({ sdkCompat }));
    const socket = await visitor.join();
    const reply = rich(paragraph(text("Sure!", 1), text(" One moment.")));
    await operator.send(reply);

    const seen = [
      await socket.next("message:new"),
      (await visitor.ok("GET", `${visitor.path}/messages`)).messages[0],
      (await visitor.ok("GET", `${visitor.path}/changes`)).events.at(-1).payload.messages[0],
      await visitor.send(reply),
    ];

    const content = sdkCompat ? "Sure! One moment." : reply.content;
    for (const message of seen)
      expect(message).toMatchObject({ content, contentHtml: "<p><b>Sure!</b> One moment.</p>" });
  },
);

test("an admin's appearance reaches the widget and the SDK, and nobody else can set it", async () => {
  await using porch = await startPorch();
  const { appId, origin } = porch.app;
  const path = `/applications/${appId}/appearance`;
  const [admin, operator] = [await porch.staff({ role: "admin" }), await porch.staff()];
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  const settings = (id, from) => porch.anonymous.request("GET", `/widget/settings/${id}`, undefined, { origin: from });
  const look = { color: "#0F766E", title: "Acme", greeting: null, position: "left" };

  expect((await operator.request("PUT", path, look)).status).toBe(403);
  expect((await outsider.request("PUT", path, look)).status).toBe(404);
  expect((await outsider.request("GET", path)).status).toBe(404);
  expect((await admin.request("PUT", path, { ...look, color: "red" })).body.message).toContain(
    "color must be a colour",
  );
  await admin.ok("PUT", path, look);

  const { body, headers } = await settings(appId, origin);
  expect(headers.get("access-control-allow-origin")).toBe(origin);
  expect(body.appearance).toEqual({ ...look, color: "#0f766e" });
  expect(body.settings).toMatchObject({ colors: { primary: "#0f766e" }, position: { corner: "bottom-left" } });
  expect((await settings(appId, "https://other.example")).body.error).toBe("origin_not_allowed");
  expect((await settings(crypto.randomUUID(), origin)).status).toBe(404);
});

test("the demo page shows the application's name as text, and finds its files under a sub-path", async () => {
  await using porch = await startPorch({ publicUrl: "https://example.com/support" });
  const { appId } = await porch.createApp({ name: "<b>Shop</b>" });
  const url = `${porch.url}/support/demo/${appId}/`;

  const html = await (await fetch(url)).text();

  expect(html).toContain("&lt;b&gt;Shop&lt;/b&gt;");
  expect(html).toContain("https://example.com/support/widget.js");
  const [base, ...paths] = [...html.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
  const files = paths.map((path) => fetch(new URL(path, new URL(base, url))));
  expect((await Promise.all(files)).map(({ status }) => status)).toEqual([200, 200, 200, 200, 200]);
  expect((await fetch(`${porch.url}/demo/${crypto.randomUUID()}`)).status).toBe(404);
});
