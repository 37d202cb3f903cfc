import { expect, spyOn, test } from "bun:test";
import { paragraph, rich, text } from "../support/lexical";
import { startPorch } from "../support/porch";

/** Reading all of these is intended: they are not tables, or are short lists that chat keeps in memory or never reads. */
const MAY_SCAN =
  /^SCAN (json_each|\w+_texts VIRTUAL TABLE INDEX \d+:[M=]|users|CONSTANT ROW|organizations|applications|api_keys|address_blocks|bots|webhooks|\(subquery)/;

test("no query on the hot paths scans a table or a whole index", async () => {
  await using porch = await startPorch();
  const { $client: client } = porch.core.db;
  using prepare = spyOn(client, "prepare");

  const { id, visitor, operator } = await porch.activeConversation();
  const first = await visitor.send({
    content: "Hello",
    clientMessageId: "c-1",
    documents: [{ name: "a", extension: "txt" }],
  });
  await visitor.send({ content: "Hello", clientMessageId: "c-1" });
  await operator.delete(await operator.send({ ...rich(paragraph(text("Hi", 1))), parentMessageId: first.id }));
  await visitor.edit(first, "Edited");
  const filters = ["", "status=pending", "status=active&assignedTo=me", `applicationId=${porch.app.appId}&cursor=9`];
  const { contactId } = await operator.conversation();
  const views = [
    "sort=waiting&snoozed=false",
    `sort=priority&labelId=${id}`,
    `teamId=${id}&channel=email`,
    "mentioned=true",
    `contactId=${contactId}`,
  ];
  await operator.send({ content: "@Support Agent", private: true });
  await operator.ok("PATCH", operator.path, {
    subject: "Boots",
    priority: "high",
    snoozedUntil: new Date(Date.now() + 9e6),
  });
  for (const path of [
    "/contacts",
    "/contacts?q=a",
    "/contacts?known=true",
    `/contacts/${contactId}`,
    "/search?q=boo",
    "/mentions",
    "/teams",
    "/views",
    `${operator.path}/events`,
    `${operator.path}/context`,
  ])
    await operator.ok("GET", path);
  await operator.act("unread");
  for (const reader of [visitor, operator]) {
    await reader.ok("POST", `${reader.path}/read`, { messageId: first.id });
    await reader.join({ lastMessageId: first.id });
    for (const end of ["", "/unread", "/changes", "/messages", `/messages?order=desc&before=${first.id}`])
      await reader.ok("GET", reader.path + end);
    for (const filter of [...filters, ...views, `visitorId=${visitor.id}`, `labelId=${id}`])
      await reader.ok("GET", `/conversations?${filter}`);
  }
  await operator.ok("GET", `/chats/${id}/messages?include=author,message_documents,message_reactions,thread_bookmark`);
  await operator.act("resolve");

  const queries = [...new Set(prepare.mock.calls.map(([sql]) => sql))].filter(
    (sql) => /^(select|update|delete)/i.test(sql) && !sql.includes("where false"),
  );
  const stepsOf = (sql) => client.prepare(`explain query plan ${sql}`).all(...Array(sql.split("?").length - 1).fill(1));
  const scans = queries.flatMap((sql) =>
    stepsOf(sql)
      .filter(({ detail }) => /^SCAN|AUTOMATIC/.test(detail) && !MAY_SCAN.test(detail))
      .map(({ detail }) => `${detail} in ${sql}`),
  );
  expect(queries.length).toBeGreaterThan(30);
  expect(scans).toEqual([]);
});

test.each([
  ["", "conversations_by_lane"],
  ["sort=waiting", "conversations_by_wait"],
  ["sort=priority", "conversations_by_wait"],
  ["labelId=ID", "conversation_labels_by_label"],
  ["labelId=ID&sort=waiting", "conversation_labels_by_wait"],
])("the queue with ?%s is read from the index that is in its order", async (view, index) => {
  await using porch = await startPorch();
  const { id, operator } = await porch.activeConversation();
  const { $client: client } = porch.core.db;
  using prepare = spyOn(client, "prepare");
  await operator.ok("GET", `/conversations?${view.replace("ID", id)}`);

  const sql = prepare.mock.calls.map(([sql]) => sql).find((sql) => /order by .*(activity_seq|wait_rank)/.test(sql));
  const [first] = client.prepare(`explain query plan ${sql}`).all(...Array(sql.split("?").length - 1).fill(1));
  expect(first.detail).toContain(`INDEX ${index} `);
});
