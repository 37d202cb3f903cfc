import type { ErrorBody } from "../../../protocol/errors";
import type { WidgetSettings } from "../../../protocol/widget";
import type { Credentials } from "./credentials";
import type { State } from "./state";

export interface Site {
  appId: string;
  /** Without a final slash. It may have a path. */
  porchUrl: string;
}

const TIMEOUT_MS = 20_000;

/** The server said no. Anything else that a request throws means that it may not have been reached. */
export class Refused extends Error {
  constructor(readonly body: ErrorBody) {
    super(body.message);
  }
}

export function refusalCode(error: unknown): string | undefined {
  return error instanceof Refused ? error.body.error : undefined;
}

/** Whether the same request may succeed later. */
export function isTemporary(error: unknown): boolean {
  return !(error instanceof Refused) || error.body.error === "rate_limit_exceeded";
}

/** Without custom headers, so it needs no preflight. */
export async function fetchSettings({ porchUrl, appId }: Site): Promise<Partial<State> | undefined> {
  try {
    const response = await fetch(`${porchUrl}/api/v1/widget/settings/${appId}`, { credentials: "omit" });
    const settings: WidgetSettings = await response.json();
    return response.ok ? { settings, clockSkew: Date.parse(settings.now) - Date.now() } : undefined;
  } catch {
    return undefined;
  }
}

/** The routes under `/api/v1/widget`, as one visitor. */
export class Api {
  readonly #site: Site;
  readonly #credentials: Credentials;
  readonly #signal: AbortSignal;

  constructor(site: Site, credentials: Credentials, signal: AbortSignal) {
    this.#site = site;
    this.#credentials = credentials;
    this.#signal = signal;
  }

  async json<Answer>(method: string, path: string, body?: object, headers?: Record<string, string>): Promise<Answer> {
    const response = await this.request(path, {
      method,
      headers: { "Content-Type": "application/json", ...headers },
      body: JSON.stringify(body),
      // What is PUT is small and may be the last thing done on the page, as a click on a star is.
      keepalive: method === "PUT",
      signal: AbortSignal.any([this.#signal, AbortSignal.timeout(TIMEOUT_MS)]),
    });
    return response.json();
  }

  /** Without a time limit, for files. */
  async request(path: string, init: RequestInit = {}): Promise<Response> {
    const { porchUrl, appId } = this.#site;
    const response = await fetch(`${porchUrl}/api/v1/widget${path}`, {
      signal: this.#signal,
      ...init,
      credentials: "omit",
      headers: { "X-App-Id": appId, ...this.#credentials.headers(), ...init.headers },
    });
    if (response.ok) return response;
    if (response.status >= 500 || response.status === 408) throw new Error(response.statusText);
    // A proxy's own refusal is not JSON.
    const error = response.status === 429 ? "rate_limit_exceeded" : "refused";
    throw new Refused(await response.json().catch(() => ({ error, message: response.statusText })));
  }

  async openSocket(): Promise<WebSocket> {
    const { token } = await this.json<{ token: string }>("POST", "/ws-token");
    return new WebSocket(`${this.#site.porchUrl.replace("http", "ws")}/api/v1/ws?token=${token}`);
  }
}
