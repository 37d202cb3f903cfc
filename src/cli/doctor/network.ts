import { isLoopback, proxyFor } from "../../loopback";
import type { Serving } from "../../store/status-files";
import { type Finding, fail, ok, warn } from "./finding";

const TIMEOUT_MS = 5000;

/** Asks the server directly, then by the way that a visitor takes. */
export async function checkNetwork(serving: Serving | undefined, givenUrl: string | undefined): Promise<Finding[]> {
  const ownUrl = serving?.url.replace("0.0.0.0", "127.0.0.1").replace("[::]", "[::1]");
  const server = await checkServer(ownUrl);
  const publicUrl = (givenUrl ?? serving?.publicUrl)?.replace(/\/+$/, "");
  if (!publicUrl) {
    const fix = "Start the server with --public-url, or links in emails and the widget's snippet will be wrong.";
    return [server, warn("Public URL", "None is set.", fix)];
  }
  const reached = await checkPublicUrl(publicUrl, serving);
  return reached.level === "fail" ? [server, reached] : [server, reached, await checkSocket(publicUrl)];
}

async function checkServer(url: string | undefined): Promise<Finding> {
  const start = 'Start it with "porch serve", or "systemctl start porch".';
  if (!url) return fail("Server", "It has not yet served this folder.", start);
  // Its certificate is for the public name, where it is checked.
  const health = await ask(`${url}/healthz`, { tls: { rejectUnauthorized: false }, proxy: false });
  if (health.body?.status === "ok") return ok("Server", `It answers at ${url}.`);
  if (health.body?.status === "failing")
    return fail("Server", "It cannot store anything.", String(health.body.message));
  return fail("Server", `It does not answer at ${url} (${health.outcome}).`, start);
}

async function checkPublicUrl(url: string, serving: Serving | undefined): Promise<Finding> {
  const check = "Public URL";
  const { body, outcome } = await ask(`${url}/healthz`);
  if (body?.status !== "ok" && body?.status !== "failing") {
    const fix =
      "Check the name's DNS record, its certificate, the firewall, and that the proxy passes this path to Porch.";
    return fail(check, `Porch does not answer at ${url} (${outcome}).`, fix);
  }
  const { protocol, port } = new URL(url);
  if (serving && serving.publicUrl?.replace(/\/+$/, "") !== url) {
    return warn(check, `Porch answers at ${url}, but does not know that address.`, `Start it with --public-url ${url}`);
  }
  if (serving && !serving.trustProxy && port !== new URL(serving.url).port) {
    const message = "Porch seems to be behind a proxy, so all visitors share one address and its rate limits.";
    return warn(check, message, "Start it with --trust-proxy.");
  }
  if (protocol === "http:" && !isLoopback(url)) {
    return warn(
      check,
      `${url} is not encrypted, and HTTPS sites cannot load the widget from it.`,
      "Serve it over HTTPS.",
    );
  }
  return ok(check, `Porch answers at ${url}.`);
}

/** Porch greets a socket without a token with an event, which proves the whole way. */
async function checkSocket(publicUrl: string): Promise<Finding> {
  const url = `${publicUrl.replace(/^http/i, "ws")}/v1/ws`;
  const socket = new WebSocket(url);
  const greeted = await new Promise<boolean>((resolve) => {
    socket.onmessage = ({ data }) => resolve(String(data).includes("UNAUTHORIZED"));
    socket.onclose = () => resolve(false);
    setTimeout(resolve, TIMEOUT_MS, false).unref();
  });
  socket.close();
  if (greeted) return ok("WebSocket", `${url} connects.`);
  return fail(
    "WebSocket",
    `The proxy does not pass WebSocket upgrades to ${url}. Chat goes on by polling, which is slower.`,
    'In nginx, add: proxy_http_version 1.1; proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection "upgrade";',
  );
}

async function ask(
  url: string,
  init?: BunFetchRequestInit,
): Promise<{ body?: Record<string, unknown>; outcome: string }> {
  try {
    const response = await fetch(url, {
      proxy: proxyFor(url),
      ...init,
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return { body: await response.json().catch(() => undefined), outcome: `status ${response.status}` };
  } catch (error) {
    return { outcome: (error as Error).message };
  }
}
