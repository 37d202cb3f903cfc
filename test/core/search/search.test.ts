import { afterAll, beforeAll, describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { SKIMMED } from "../../../src/core/search/find";
import { changeTeamChat, createTeamChat } from "../../../src/core/team-chats/team-chats";
import { actorOf } from "../../support/actor";
import { paragraph, rich, text } from "../../support/lexical";
import { startPorch } from "../../support/porch";
import { search, snippets } from "../../support/search";

describe("what a query finds", () => {
  let porch: Awaited<ReturnType<typeof startPorch>>;
  let operator: unknown;
  const cases = [
    ["我的订单没有到", ["订单", "单", "没有到", "订单 我"], ["单订", "订到"]],
    ["注文したパソコンが届きません", ["パソコン", "ﾊﾟｿｺﾝ", "届き"], ["ハソコン"]],
    ["ฉันยังไม่ได้รับสินค้า", ["สินค้า", "ได้รับ"], ["สนค"]],
    ["주문이 아직 안 왔어요", ["주문", "주문".normalize("NFD")], ["문주"]],
    ["Crème BRÛLÉE à Zürich", ["creme brulee", "ZURICH", "zu\u0308rich", "crè"], ["cre zurich", "rich"]],
    ["plain cafe resume", ["CAFÉ", "résumé plain"], ["cafe plane"]],
    ["Straße in Łódź, İSTANBUL", ["strasse lodz", "istanbul", "ıstanbul"], []],
    ["Где мой ЗАКАЗ? ΟΔΌΣ", ["заказ", "οδος", "οδοσ"], []],
    ["سلام order 12 کجاست", ["کجاست", "كجاست", "order 12", "سَلام"], ["order 13"]],
    ["मेरा ऑर्डर कहाँ है", ["ऑर्डर", "मेरा"], ["मरा"]],
    ["iPhone坏了 ORD-1042", ["iphone", "iphone坏", "ord-1042", "1042", "ord-10", "ＯＲＤ"], ["1042-ord"]],
    ["mail ana@shop.example, don’t wait 👍🏽", ["ana@shop.example", "don't", "👍"], ["👎"]],
    ['this AND that NOT "other" NEAR(x y)', ['"other', "NOT", "this AND", "NEAR(x", "that* ^this"], ["this OR absent"]],
  ];

  beforeAll(async () => {
    porch = await startPorch();
    const parties = await porch.pendingConversation();
    operator = parties.operator;
    for (const [content] of cases) await parties.visitor.send(content);
  });
  afterAll(() => porch[Symbol.asyncDispose]());

  test.each(cases)("%s is found by its words, however they are typed", async (content, finding, missing) => {
    for (const q of finding) expect([q, await snippets(operator, q)]).toEqual([q, expect.arrayContaining([content])]);
    for (const q of missing) expect([q, await snippets(operator, q)]).toEqual([q, []]);
  });

  test("nothing that can be typed is taken for query syntax", async () => {
    const syntax = fc.constantFrom(..."\"'*^:(){}+-§\0 ", "AND", "OR", "NEAR", "scope", "words", "é", "订");
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: syntax, maxLength: 8 }), async (q) => {
        expect(await snippets(operator, `${q} absent ${q}`)).toEqual([]);
      }),
      { seed: 9, numRuns: 100 },
    );
    expect(await snippets(operator, "*")).toEqual([]);
  });

  test("the longest queries are answered", async () => {
    for (const unit of ["a ", "a-", "订", "ﷺ", "👍 "]) {
      expect(await snippets(operator, `absent ${unit.repeat(192 / [...unit].length)}`)).toEqual([]);
    }
  });

  test("a missing, blank or overlong query is refused", async () => {
    for (const query of ["", "?q=", "?q=%20", `?q=${"a".repeat(201)}`]) {
      expect(await operator.request("GET", `/search${query}`)).toMatchObject({ status: 400, body: { field: "q" } });
    }
  });
});

test("a hit names its message and marks the match in the visible text", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const note = await operator.send({ ...rich(paragraph(text("Ask about the "), text("invoice", 1))), private: true });

  expect((await search(operator, "invo")).results).toEqual([
    {
      conversationId: id,
      messageId: note.id,
      snippet: "Ask about the invoice",
      highlights: [[14, 21]],
      status: "active",
      subject: null,
      visitor: { id: visitor.id, name: null, email: null },
      contact: { id: expect.any(String), name: null, email: null },
      senderName: "Support Agent",
      senderRole: "operator",
      private: true,
      createdAt: note.createdAt,
    },
  ]);
  expect(await snippets(operator, "paragraph")).toEqual([]);
});

test("pages run from the newest match to the oldest, however many words the last may become", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const sent = Array.from({ length: 70 }, (_, n) => `parcel p${n}`);
  for (const content of sent) await visitor.send(content);

  for (const q of ["parcel", "parcel p"]) {
    const found = [];
    for (let page = { nextCursor: undefined }; page.nextCursor !== null; ) {
      page = await search(operator, q, page.nextCursor ? { cursor: page.nextCursor } : {});
      found.push(page.results.map(({ snippet }) => snippet));
    }
    expect(found.map((page) => page.length)).toEqual([20, 20, 20, 10]);
    expect(found.flat()).toEqual(sent.toReversed());
  }
  expect(await snippets(operator, "p6")).toHaveLength(11);
});

test("a start finds each of its endings, for as long as some message has it", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const sent = [];
  for (const content of ["ordb ordb", "ordb", "ordba", "ordя", "ore"]) sent.push(await visitor.send(content));
  expect(await snippets(operator, "ord")).toEqual(["ordя", "ordba", "ordb", "ordb ordb"]);

  const pathOf = ({ id }) => `/conversations/${visitor.conversationId}/messages/${id}`;
  await visitor.ok("DELETE", pathOf(sent[0]));
  await visitor.ok("PATCH", pathOf(sent[2]), { content: "ordc" });
  expect(await snippets(operator, "ord")).toEqual(["ordя", "ordc", "ordb"]);
});

test("a start with many endings finds each match once, on either side of where skimming gives way to the index", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const elsewhere = porch.visitor(await porch.createApp({ organizationId: await porch.createOrganization() }));
  await elsewhere.start();
  await elsewhere.send(Array.from({ length: 70 }, (_, n) => `ord-p${n}`).join(" "));
  const length = 4000;
  const sent = [];
  for (let n = 0; n < SKIMMED.characters / length + 3; n++) {
    sent.unshift((await visitor.send(`ord-p${n} `.padEnd(length, "x "))).id);
    await visitor.send("ord-1");
  }

  for (const q of ["p", "ord p", "ord-p"]) {
    const { results } = await search(operator, q);
    expect(results.map(({ messageId }) => messageId)).toEqual(sent);
  }
});

test("search follows edits and deletions", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.pendingConversation();
  const message = await visitor.send("It ships on Monday");
  expect(await snippets(operator, "monday")).toHaveLength(1);

  await visitor.edit(message, "Ça part mardi");
  expect(await snippets(operator, "monday")).toEqual([]);
  expect(await snippets(operator, "mardi")).toEqual(["Ça part mardi"]);

  await visitor.delete(message);
  expect(await snippets(operator, "mardi")).toEqual([]);
});

test.each([
  ["rare", 0],
  ["common", 250],
])(
  "staff find a %s word only in their organization, and in a team chat only while they are members",
  async (_, elsewhere) => {
    await using porch = await startPorch();
    const { visitor, operator } = await porch.pendingConversation();
    const admin = await porch.staff({ role: "admin" });
    const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
    const chatId = await createTeamChat(porch.core, actorOf(porch, operator), "Night shift", []);
    const stranger = porch.visitor(await porch.createApp({ organizationId: await porch.createOrganization("Third") }));
    await stranger.start();
    await Promise.all(Array.from({ length: elsewhere }, () => stranger.send("budget elsewhere")));
    await visitor.send("budget from a visitor");
    await operator.in(chatId).send("budget in the team");

    expect((await search(operator, "budget")).results).toMatchObject([
      { status: "team", subject: "Night shift", visitor: null },
      {},
    ]);
    expect(await snippets(admin, "budget")).toEqual(["budget from a visitor"]);
    expect(await snippets(outsider, "budget")).toEqual([]);
    expect((await visitor.request("GET", "/search?q=budget")).status).toBe(403);

    await changeTeamChat(porch.core, actorOf(porch, operator), chatId, { memberIds: [admin.id] });
    expect(await snippets(operator, "budget")).toEqual(["budget from a visitor"]);
    expect(await snippets(admin, "budget")).toHaveLength(2);
  },
);
