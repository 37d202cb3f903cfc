import type { ErrorBody } from "../../../protocol/errors";
import { t } from "../i18n";
import { translateRefusal } from "../i18n/refusals";
import { basePath, queryClient } from "../shell";
import type { AnswerOf, BodyOf, Known, Method, QueryOf } from "./route-types";

/** A read that hangs on a dead link must fail, or whatever waits behind it never runs. */
const READ_TIMEOUT_MS = 20_000;

/** The server's own words for these are meant for developers, with ids and timestamps. */
const IN_PLAIN_WORDS = new Map<string | undefined, string>([
  ["conversation_not_active", t("The conversation has been resolved.")],
  ["edit_window_expired", t("This message can no longer be changed.")],
]);

/** `status` is 0 when no answer came at all. */
export class ApiError extends Error {
  readonly code: string;
  readonly field: string | undefined;
  readonly retryAfter: number | undefined;

  constructor(
    readonly status: number,
    body: Partial<ErrorBody> = {},
  ) {
    super(IN_PLAIN_WORDS.get(body.error) ?? (body.message ? translateRefusal(body.message) : describeStatus(status)));
    this.code = body.error ?? (status === 0 ? "unreachable" : "unexpected_answer");
    this.field = body.field;
    this.retryAfter = body.retryAfter;
  }
}

function describeStatus(status: number): string {
  if (status === 0) return t("The server cannot be reached. Check your connection.");
  if (status === 413) return t("This is larger than the server, or a proxy in front of it, accepts.");
  return t("The server gave an unexpected answer (HTTP {status}).", { status });
}

/** Whether the same request may succeed later. */
export function isPassing(error: unknown): boolean {
  return error instanceof ApiError && ([0, 401, 408, 429].includes(error.status) || error.status >= 500);
}

export function isNotFound(error: unknown): boolean {
  return error instanceof ApiError && error.status === 404;
}

export function apiUrl(path: string): string {
  return `${basePath}/api/v1${path}`;
}

/** Makes a query string of the values that are set. */
export function withQuery(path: string, query: object): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value == null ? [] : [[name, String(value)]]));
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** A proxy's error page is not JSON, and JSON:API wraps its errors in a list. */
export function errorFrom(status: number, text: string): ApiError {
  try {
    const body = JSON.parse(text);
    const first = body.errors?.[0];
    return new ApiError(status, first ? { error: first.code, message: first.detail ?? first.title } : body);
  } catch {
    return new ApiError(status);
  }
}

export async function request<Answer>(
  method: string,
  path: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Answer> {
  const init: RequestInit = { method, signal };
  if (body instanceof Blob) {
    init.body = body;
  } else if (body !== undefined) {
    init.headers = { "Content-Type": "application/json" };
    init.body = JSON.stringify(body);
  }
  const [response, text] = await fetch(apiUrl(path), init)
    .then(async (answer) => [answer, await answer.text()] as const)
    .catch(() => Promise.reject(new ApiError(0)));

  // The sign-in may have ended, or may now need a second factor. Asking who I am settles it, and shows the right form.
  if ([401, 403].includes(response.status) && path !== "/me")
    void queryClient.invalidateQueries({ queryKey: ["me"], exact: true });
  if (!response.ok) throw errorFrom(response.status, text);
  try {
    return text ? JSON.parse(text) : (undefined as Answer);
  } catch {
    // Such as a captive portal's page.
    throw new ApiError(0);
  }
}

function write<Verb extends Method>(verb: Verb) {
  return <const Path extends string>(
    path: Known<Verb, Path>,
    body?: BodyOf<Verb, Path>,
    signal?: AbortSignal,
  ): Promise<AnswerOf<Verb, Path>> => request(verb.toUpperCase(), path, body, signal);
}

/** For an address that the compiler cannot know, such as a link that the server gave. */
export function read<Answer>(path: string): Promise<Answer> {
  return request("GET", path, undefined, AbortSignal.timeout(READ_TIMEOUT_MS));
}

/** Paths are under `/api/v1`, and the server's routes type them. Every failure is an `ApiError`. */
export const api = {
  get: <const Path extends string>(path: Known<"get", Path>, query?: QueryOf<Path>): Promise<AnswerOf<"get", Path>> =>
    read(withQuery(path, query ?? {})),
  post: write("post"),
  put: write("put"),
  patch: write("patch"),
  delete: write("delete"),
};
