import { startPorch } from "./porch";

export const AI_KEY = "sk-test-4f9a1c7e";

/** A chat completion as OpenAI documents it. */
export function completion(content, { finishReason = "stop", ...message } = {}) {
  return Response.json({
    id: "chatcmpl-1",
    object: "chat.completion",
    created: 1_760_000_000,
    model: "test-model",
    choices: [
      { index: 0, message: { role: "assistant", content, refusal: null, ...message }, finish_reason: finishReason },
    ],
    usage: { prompt_tokens: 120, completion_tokens: 30, total_tokens: 150 },
  });
}

/** An error as OpenAI documents it. */
export function providerError(status, { message = "Something went wrong.", code = null, headers } = {}) {
  return Response.json({ error: { message, type: "invalid_request_error", param: null, code } }, { status, headers });
}

/** A local server that speaks the chat completions protocol. It gives the answers in `script`, then "Hello!". */
export function startProvider() {
  const script = [];
  const requests = [];
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    routes: {
      // A text's meaning is which of these groups of words it uses.
      async "/v1/embeddings"(request) {
        const meanings = [/refund|reimburs/i, /parcel|courier/i, /./];
        const embed = (text, index) => ({
          index,
          embedding: meanings.map((words, axis) => Number(words.test(text)) / (axis === 2 ? 4 : 1)),
        });
        return Response.json({ data: (await request.json()).input.map(embed) });
      },
      "/v1/chat/completions": {
        async POST(request) {
          const { url, headers, signal } = request;
          const body = await request.json();
          const [system, user] = body.messages.map(({ content }) => content);
          requests.push({ url, headers, signal, body, system, user, at: Date.now() });
          const answer = await (script.shift() ?? "Hello!");
          return typeof answer === "string" ? completion(answer) : answer;
        },
      },
    },
    fetch: () => providerError(404),
  });
  return {
    url: `${server.url.origin}/v1`,
    requests,
    /** Each is the model's text or a whole response. */
    answer: (...answers) => script.push(...answers),
    /** The next request waits until the returned function is given its answer. */
    hold() {
      const { promise, resolve } = Promise.withResolvers();
      script.push(promise);
      return resolve;
    },
    stop: () => void server.stop(true),
  };
}

/** `await using porch = await startPorchWithProvider()`, and then `porch.provider`. */
export async function startPorchWithProvider(options = {}) {
  const provider = startProvider();
  const porch = await startPorch({ aiBaseUrl: provider.url, aiModel: "test-model", aiApiKey: AI_KEY, ...options });
  const dispose = porch[Symbol.asyncDispose].bind(porch);
  return Object.assign(porch, { provider, [Symbol.asyncDispose]: () => dispose().finally(provider.stop) });
}
