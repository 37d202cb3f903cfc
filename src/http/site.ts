import type { Server } from "bun";
import { BodiesInFlight } from "./bodies-in-flight";
import { urlOf } from "./url";

export interface SiteOptions {
  /** Where people reach Porch, when that is not where it listens. It may have a path. */
  publicUrl?: string;
  /** Believe the `X-Forwarded-*` headers of the proxy in front. */
  trustProxy?: boolean;
}

/** Where this server is, and where a request to it came from. */
export class Site {
  /** Empty, or such as `/support`. */
  readonly basePath: string;
  readonly bodies = new BodiesInFlight();
  private readonly publicUrl: URL | undefined;
  private readonly peers = new WeakMap<Request, Request>();

  constructor(
    private readonly options: SiteOptions,
    private readonly server: () => Server<unknown>,
  ) {
    this.publicUrl = options.publicUrl === undefined ? undefined : new URL(options.publicUrl);
    this.basePath = this.publicUrl?.pathname.replace(/\/+$/, "") ?? "";
  }

  /** For links that leave the server, without a final slash. Never from a request's `Host`, which its sender chose. */
  get url(): string {
    const origin = this.publicUrl?.origin ?? this.server().url.origin.replace(/0\.0\.0\.0|\[::\]/, "localhost");
    return origin + this.basePath;
  }

  /** As `url`, for a link that goes back to the sender alone, whom false headers would mislead and nobody else. */
  urlSeenBy(request: Request): string {
    if (this.publicUrl) return this.url;
    const forwarded = (name: string): string | undefined => request.headers.get(name)?.split(",")[0]?.trim();
    const scheme = forwarded("x-forwarded-proto") === "https" || this.isSecure(request) ? "https" : "http";
    return (
      URL.parse(`${scheme}://${forwarded("x-forwarded-host") ?? request.headers.get("host") ?? ""}`)?.origin ?? this.url
    );
  }

  /** A proxy may pass the base path on or strip it. Either way, routes see the request without. */
  withoutBasePath(request: Request): Request {
    if (this.basePath === "") return request;
    const url = URL.parse(request.url) ?? urlOf(request);
    if (url.pathname !== this.basePath && !url.pathname.startsWith(`${this.basePath}/`)) return request;
    url.pathname = url.pathname.slice(this.basePath.length);
    // Given the request itself, Bun would read its whole body into memory.
    const { method, headers, body, signal } = request;
    const stripped = new Request(url, { method, headers, body, signal });
    this.peers.set(stripped, request);
    return stripped;
  }

  /** The client, as rate limits count it. An IPv6 customer is given a whole /64, so that counts as one. */
  addressOf(request: Request): string {
    // Only the last entry was written by the proxy: the client may have sent the others itself.
    const forwarded = this.options.trustProxy && request.headers.get("x-forwarded-for")?.split(",").at(-1)?.trim();
    const address = forwarded || (this.server().requestIP(this.peers.get(request) ?? request)?.address ?? "");
    if (!address.includes(":")) return address;
    return /(\d+\.\d+\.\d+\.\d+)(:\d+)?$/.exec(address)?.[1] ?? network64(address);
  }

  hasSubscribers(topics: string[]): boolean {
    return topics.some((topic) => this.server().subscriberCount(topic) > 0);
  }

  /** Lets a request go on for longer than usual without a byte moving. */
  allowSeconds(request: Request, seconds: number): void {
    this.server().timeout(this.peers.get(request) ?? request, seconds);
  }

  isSecure(request: Request): boolean {
    if (this.options.trustProxy && request.headers.get("x-forwarded-proto") === "https") return true;
    return this.publicUrl?.protocol === "https:" || request.url.startsWith("https:");
  }

  /** Whether the request comes from a page that Porch served. */
  isOwnOrigin(request: Request, origin: string): boolean {
    if (origin === this.publicUrl?.origin) return true;
    const forwardedHost = this.options.trustProxy ? request.headers.get("x-forwarded-host") : null;
    const host = URL.parse(origin)?.host;
    return host !== undefined && host === (forwardedHost ?? request.headers.get("host"))?.toLowerCase();
  }
}

function network64(address: string): string {
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill("0");
  return [...head, ...zeros, ...tail]
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":");
}
