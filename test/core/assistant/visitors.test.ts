import { expect, test } from "bun:test";
import { withSourcedLinksOnly } from "../../../src/core/assistant/sourced-links";
import { findLinks } from "../../../src/protocol/find-links";
import { providerError, startPorchWithProvider } from "../../support/ai-provider";
import { RETURNS, SHIPPING, withArticles } from "../../support/articles";
import { eventually } from "../../support/eventually";
import { startLlama } from "../../support/llama";
import { startPorch } from "../../support/porch";

const QUESTION = "When does my parcel arrive?";

async function startNight(options, start = startPorchWithProvider) {
  const porch = await start(options);
  const desk = await withArticles(porch, SHIPPING, RETURNS);
  await desk.admin.ok("PATCH", `${desk.path}/assistant`, { answersVisitors: "always" });
  async function asks(question = QUESTION) {
    const visitor = porch.visitor();
    await visitor.start();
    await visitor.send(question);
    return visitor;
  }
  return { ...desk, porch, provider: porch.provider, asks, [Symbol.asyncDispose]: () => porch[Symbol.asyncDispose]() };
}

const answerTo = (visitor) =>
  eventually(
    async () => (await visitor.history()).find(({ senderRole }) => senderRole === "assistant") ?? Promise.reject(),
  );
const handoverOf = (admin, { path }) =>
  eventually(
    async () => (await admin.ok("GET", `${path}/events`)).events.find(({ type }) => type === "handed_over").detail,
  );

test("the assistant is off until it is switched on, and with `away` only while nobody is there", async () => {
  await using porch = await startPorchWithProvider();
  const { admin, path } = await withArticles(porch, SHIPPING);
  const handler = async () => (await porch.visitor().start()).handledBy;

  expect(await handler()).toBe("staff");
  await admin.ok("PATCH", `${path}/assistant`, { answersVisitors: "away" });
  expect(await handler()).toBe("bot");
  await admin.connect();
  expect(await handler()).toBe("staff");
});

test("it answers from published articles and facts alone, with Porch's links and none of its own", async () => {
  await using night = await startNight();
  const { admin, provider, path } = night;
  await night.write({
    title: "Parcel secrets",
    markdown: "PRIVATE draft about when a parcel may arrive",
    status: "draft",
  });
  await admin.ok("POST", "/canned-replies", { shortcut: "parcel", content: "PRIVATE canned: parcel arrive" });
  await admin.ok("PATCH", `${path}/assistant`, { facts: "We are in Bristol.", instructions: "PRIVATE instructions" });
  provider.answer("In two days. See https://shop.example/track or [this](https://evil.example/x), www.evil.example.");
  const visitor = night.porch.visitor();
  await visitor.start();
  await admin.in(visitor.conversationId).send({ content: "PRIVATE note", private: true });

  await visitor.send(QUESTION);
  const answer = await answerTo(visitor);

  const prompt = JSON.stringify(provider.requests.map(({ body }) => body));
  expect(prompt).toMatch(/Bristol.*within two days/);
  expect(prompt).not.toContain("PRIVATE");
  expect(answer.contentText).toStartWith("In two days. See https://shop.example/track or this");
  expect(JSON.stringify(answer)).not.toContain("evil");
  expect([...answer.contentHtml.matchAll(/href="(.*?)"/g)].map(([, href]) => href)).toEqual([night.articles[0].url]);
  expect(await admin.in(visitor.conversationId).conversation()).toMatchObject({ status: "pending", handledBy: "bot" });
});

test.each([
  "https://shop.example/track.evil.example",
  "https://shop.example/tra",
  "https://shop.example@evil.example/track",
  "HTTP://EVIL.EXAMPLE",
  "evil.example/pay",
  "ev\u200bil.example",
  "help@evil.example",
  "10.0.0.1/pay",
  "javascript:alert(1)",
])("%s does not come out of an answer", (address) => {
  expect(withSourcedLinksOnly(`Go to ${address} now`, [SHIPPING.markdown])).toMatch(/^Go to \)? now$/);
});

test.each([
  ["请访问https://shop.example/track查看物流，3天内到账。", "请访问 https://shop.example/track 查看物流，3天内到账。"],
  ["https://shop.example/trackで確認できます", " https://shop.example/track で確認できます"],
  ["https://evil.example/track에서 확인하세요", "에서 확인하세요"],
  ["请访问https://邪恶.com/付款", "请访问邪恶付款"],
  ["https://shop.example/track。evil.example", " https://shop.example/track 。"],
  ["Attach photo.jpg or receipt.pdf, not www.evil.pdf.", "Attach photo.jpg or receipt.pdf, not ."],
])("the words around an address stay: %s", (answer, expected) => {
  const kept = withSourcedLinksOnly(answer, ["查询请访问https://shop.example/track页面"]);
  expect(kept.replaceAll(" ", "")).toBe(expected.replaceAll(" ", ""));
  expect(findLinks(kept).map(({ url }) => url)).toEqual(expected.match(/https:\S+/g) ?? []);
});

test("it hands over when nothing is found, when the model says so or fails, and when the visitor asks", async () => {
  await using night = await startNight();
  const { admin, provider } = night;
  const rule = {
    name: "Urgent",
    trigger: { type: "started" },
    conditions: [],
    actions: [{ type: "priority", priority: "urgent" }],
  };
  await admin.ok("POST", "/rules", rule);

  expect(await handoverOf(admin, await night.asks("Do you hire giraffes?"))).toBe("not_found");
  expect(provider.requests).toEqual([]);
  for (const [answer, reason] of [
    ["I am sorry. **HANDOVER**", "unsure"],
    [providerError(400), "failed"],
  ]) {
    provider.answer(answer);
    expect(await handoverOf(admin, await night.asks())).toBe(reason);
  }
  const visitor = await night.asks("Hi!");
  const operator = admin.in(visitor.conversationId);
  await answerTo(visitor);
  expect((await operator.conversation()).priority).toBeNull();
  await visitor.ok("POST", `/widget${visitor.path}/handover`);
  expect(await operator.conversation()).toMatchObject({ status: "pending", handledBy: "staff", priority: "urgent" });

  const { report } = await admin.ok("GET", "/reports/bots");
  expect(report).toMatchObject({ conversations: 4, settled: 0, handedOver: 4 });
  expect(report.unanswered.map(({ question }) => question).sort()).toEqual(["Do you hire giraffes?", QUESTION]);
});

test("it never answers after a person has, and answers once across a restart", async () => {
  await using night = await startNight();
  const { admin, provider, porch } = night;
  const release = provider.hold();
  const overtaken = await night.asks();
  await eventually(() => expect(provider.requests).toHaveLength(1));
  await admin.in(overtaken.conversationId).send("On Monday");
  release("Too late");

  provider.hold();
  const patient = await night.asks();
  await eventually(() => expect(provider.requests).toHaveLength(2));
  await porch.restart();
  await answerTo(patient);
  await porch.restart();
  await answerTo(await night.asks());

  expect((await patient.history()).map(({ senderRole }) => senderRole)).toEqual(["visitor", "assistant"]);
  expect((await overtaken.history()).map(({ senderRole }) => senderRole)).toEqual(["visitor", "operator"]);
});

test("a conversation that goes quiet after an answer is resolved, as settled and with no first response", async () => {
  await using night = await startNight();
  const visitor = await night.asks();
  await answerTo(visitor);

  night.porch.clock.advance({ minutes: 61 });

  await eventually(async () => expect((await visitor.conversation()).status).toBe("closed"));
  expect((await night.admin.ok("GET", "/reports/bots")).report).toMatchObject({ settled: 1, handedOver: 0 });
  expect(night.porch.core.sqlite.query("select first_response_at from conversations").values()).toEqual([[null]]);
});

test("visitors spend only their share of the day, and staff keep the rest", async () => {
  await using night = await startNight({ aiPerDay: 4 });
  const { admin, path, provider } = night;

  for (let round = 0; round < 2; round++) await answerTo(await night.asks());
  const third = await night.asks();

  expect(await handoverOf(admin, third)).toBe("limit");
  expect(await admin.ok("POST", `${path}/assistant/try`, { question: QUESTION })).toMatchObject({
    answer: "Hello!",
    sources: [{ title: SHIPPING.title }],
  });
  await admin.ok("POST", "/ai/generate-reply", { conversationId: third.conversationId });
  expect(provider.requests.at(-1).system).toContain("within two days");
});

test("a real llama.cpp server answers a visitor, and another embeds the articles", async () => {
  await using talker = await startLlama("It takes two days.");
  await using night = await startNight({ aiBaseUrl: talker.url, aiModel: "tiny" }, startPorch);
  expect((await answerTo(await night.asks())).contentText).toStartWith("It takes two days.");

  await using embedder = await startLlama("Unused", ["--embeddings", "--pooling", "mean"]);
  await night.porch.restart({ aiBaseUrl: embedder.url, aiEmbeddingModel: "tiny" });
  const sizes = night.porch.core.sqlite.query("select length(vector) from article_embeddings");
  await eventually(() => expect(sizes.values()).toEqual([[128], [128]]));
}, 90_000);
