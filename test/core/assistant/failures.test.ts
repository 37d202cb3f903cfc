import { expect, test } from "bun:test";
import { AI_KEY, completion, providerError, startPorchWithProvider, startProvider } from "../../support/ai-provider";
import { visitorOf } from "../../support/client";
import { porchFromSource } from "../../support/executable";
import { startPorch } from "../../support/porch";

async function asker(porch) {
  const { id, operator } = await porch.pendingConversation();
  return () => operator.request("POST", "/ai/generate-reply", { conversationId: id });
}

const refused = (status, error, cause) => ({ status, body: { error, message: expect.stringContaining(cause) } });
const busy = (retryAfter) =>
  providerError(429, { code: "rate_limit_exceeded", headers: { "retry-after": retryAfter } });

test.each(["aiBaseUrl", "aiModel"])("without %s there is no answer, but word of how to set it up", async (option) => {
  await using porch = await startPorchWithProvider({ [option]: undefined });
  expect(await (await asker(porch))()).toMatchObject(refused(503, "ai_not_configured", "--ai-base-url"));
  expect(await (await porch.staff()).ok("GET", "/ai/status")).toEqual({ configured: false, model: null });
  expect(porch.provider.requests).toEqual([]);
});

test("a provider that fails, refuses the key or is down gives 502, is not asked again, and the key is never shown", async () => {
  await using porch = await startPorchWithProvider();
  const ask = await asker(porch);
  const cases = [
    [
      providerError(401, { message: `Incorrect API key provided: ${AI_KEY}`, code: "invalid_api_key" }),
      "refused the key",
    ],
    [providerError(404, { code: "model_not_found" }), "--ai-model"],
    [providerError(400, { code: "context_length_exceeded" }), "too long"],
    [
      Response.json({ error: { code: 400, type: "exceed_context_size_error", message: "" } }, { status: 400 }),
      "too long",
    ],
    [providerError(500, { message: "the request exceeds the available context size" }), "too long"],
    [Response.json({ object: "error", message: "The maximum context length is 4096" }, { status: 400 }), "too long"],
    [providerError(402), "credit or quota"],
    [providerError(429, { code: "insufficient_quota" }), "credit or quota"],
    [providerError(400, { message: "Your credit balance is too low" }), "credit or quota"],
    [providerError(200, { code: 402 }), "credit or quota"],
    [providerError(200, { code: "invalid_api_key", message: AI_KEY }), "refused the key"],
    [providerError(200, { code: 502 }), "HTTP 502"],
    [Response.json({ error: AI_KEY }), "reported an error"],
    [providerError(500, { message: AI_KEY }), "HTTP 500"],
    [new Response("<h1>Bad Gateway</h1>", { status: 502 }), "HTTP 502"],
    [new Response("<h1>Welcome</h1>", { headers: { "content-type": "text/html" } }), "not a chat completion"],
    [new Response('{"choices": [', { headers: { "content-type": "application/json" } }), "not a chat completion"],
    [completion("x".repeat(3_000_000)), "more than 2 MiB"],
    [Response.redirect(`${porch.provider.url}/chat/completions`, 307), "redirected"],
  ];
  const bodies = [];
  for (const [answer, cause] of cases) {
    porch.provider.answer(answer);
    const response = await ask();
    bodies.push(JSON.stringify(response.body));
    expect(response).toMatchObject(refused(502, "ai_provider_unavailable", cause));
  }
  expect(porch.provider.requests).toHaveLength(cases.length);

  porch.provider.stop();
  expect(await ask()).toMatchObject(refused(502, "ai_provider_unavailable", "cannot be reached"));
  expect(JSON.stringify([bodies, porch.logs])).not.toContain(AI_KEY);
});

test("a provider that hangs up in the middle of its answer gives 502", async () => {
  const start = 'HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: 900\r\n\r\n{"choices": [';
  using provider = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data: (socket) => void socket.end(start) } });
  await using porch = await startPorch({ aiBaseUrl: `http://127.0.0.1:${provider.port}/v1`, aiModel: "local" });
  expect(await (await asker(porch))()).toMatchObject(refused(502, "ai_provider_unavailable", "hung up"));
});

test("the provider's address may end in a slash, in the route itself or in a query", async () => {
  await using porch = await startPorchWithProvider();
  const ask = await asker(porch);
  for (const ending of ["/", "/chat/completions", "?api-version=1"]) {
    await porch.restart({ aiBaseUrl: porch.provider.url + ending });
    expect((await ask()).body).toEqual({ text: "Hello!" });
  }
  expect(porch.provider.requests.at(-1).url).toEndWith("/v1/chat/completions?api-version=1");
});

test("a 429 is retried once, no sooner than Retry-After says", async () => {
  await using porch = await startPorchWithProvider();
  const ask = await asker(porch);
  const date = new Date(Date.now() + 2000).toUTCString();
  porch.provider.answer(busy(date), "Worth the wait");

  expect((await ask()).body).toEqual({ text: "Worth the wait" });
  // Timers and the calendar may round differently.
  expect(porch.provider.requests[1].at).toBeGreaterThan(Date.parse(date) - 50);

  porch.provider.answer(busy("0"), busy("7"));
  const response = await ask();
  expect(response).toMatchObject({ status: 503, body: { error: "ai_provider_busy", retryAfter: 7 } });
  expect(response.headers.get("retry-after")).toBe("7");
  expect(porch.provider.requests).toHaveLength(4);
});

test("a Retry-After beyond the timeout is passed on instead of waited for", async () => {
  await using porch = await startPorchWithProvider();
  porch.provider.answer(busy("600"));
  expect(await (await asker(porch))()).toMatchObject({
    status: 503,
    body: { error: "ai_provider_busy", retryAfter: 600 },
  });
  expect(porch.provider.requests).toHaveLength(1);
});

test("a provider that is too slow to begin or to finish gives 504", async () => {
  await using porch = await startPorchWithProvider({ aiTimeout: 1 });
  const ask = await asker(porch);
  const endless = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from('{"choices":')) });
  porch.provider.hold();
  porch.provider.answer(new Response(endless, { headers: { "content-type": "application/json" } }));

  for (const response of await Promise.all([ask(), ask()]))
    expect(response).toMatchObject(refused(504, "ai_timeout", "1 s"));
});

test("an empty, filtered or cut-off answer gives 422", async () => {
  await using porch = await startPorchWithProvider();
  const ask = await asker(porch);
  for (const [answer, cause] of [
    [" \n", "empty"],
    [completion(null), "empty"],
    [Response.json({ choices: [] }), "empty"],
    ["<think>Only thoughts</think>", "empty"],
    ["<think>Thoughts without end", "empty"],
    [completion("Half of it", { finishReason: "content_filter" }), "filtered"],
    [completion(null, { refusal: "I can't help with that." }), "declined"],
    [providerError(400, { code: "content_filter" }), "filter"],
    [completion("Half of it", { finishReason: "SAFETY" }), "filtered"],
    ...["length", "MAX_TOKENS", "model_length", "insufficient_system_resource", "abort", "error"].map(
      (finishReason) => [completion("Your refund will be", { finishReason }), "cut off"],
    ),
    ["word ".repeat(7000), "longer than"],
  ]) {
    porch.provider.answer(answer);
    expect(await ask()).toMatchObject(refused(422, "ai_no_answer", cause));
  }
});

test("the flags reach the provider, and neither OPENAI_* variables nor a proxy come between", async () => {
  await using install = porchFromSource();
  const provider = startProvider();
  using _ = { [Symbol.dispose]: provider.stop };
  const [app, staff] = [await install.createApp(), await install.createStaff()];
  using proxy = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => completion("From the proxy") });
  const env = {
    HTTP_PROXY: proxy.url.origin,
    OPENAI_BASE_URL: `${provider.url}/elsewhere`,
    OPENAI_API_KEY: "foreign",
    OPENAI_ADMIN_KEY: "foreign",
    OPENAI_ORG_ID: "foreign",
    OPENAI_PROJECT_ID: "foreign",
    OPENAI_CUSTOM_HEADERS: "X-Team: foreign",
    OPENAI_LOG: "debug",
  };
  const server = await install.serve(["--ai-base-url", `${provider.url}/`, "--ai-model", "local"], { env });
  const { id } = await visitorOf(install, app).start({ subject: "Lost parcel" });

  expect(await staff.ok("POST", "/ai/generate-reply", { conversationId: id })).toEqual({ text: "Hello!" });

  const [{ headers, body }] = provider.requests;
  expect(body.model).toBe("local");
  expect(headers.has("authorization")).toBe(false);
  expect([...headers.values()].join()).not.toContain("foreign");
  expect(server.output).not.toContain("Lost parcel");
});
