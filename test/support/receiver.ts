import { eventually } from "./eventually";

/** A webhook's receiver on loopback. Replace `answer` to make it fail, redirect or hang. */
export function startReceiver(serverOptions = {}) {
  const requests = [];
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const text = await request.text();
      const seen = { headers: Object.fromEntries(request.headers), text, event: JSON.parse(text || "null") };
      requests.push(seen);
      return receiver.answer(seen);
    },
    ...serverOptions,
  });
  const receiver = {
    requests,
    port: server.port,
    url: `${server.url.origin}/hooks`,
    answer: () => new Response(null, { status: 204 }),
    events: () => requests.map(({ event }) => event),
    /** Waits until this many requests have come, and gives the last of them. */
    nth: (count) =>
      eventually(() => {
        if (requests.length < count) throw new Error(`${requests.length} of ${count} requests came`);
        return requests[count - 1];
      }),
    [Symbol.dispose]: () => void server.stop(true),
  };
  return receiver;
}
