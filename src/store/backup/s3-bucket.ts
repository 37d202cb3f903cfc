import { setTimeout as sleep } from "node:timers/promises";
import { AwsV4Signer } from "aws4fetch";
import { DomUtils, parseDocument } from "htmlparser2";
import { proxyFor } from "../../loopback";
import { Problem } from "../../problem";

export interface S3Options {
  s3Endpoint?: string;
  s3Region?: string;
  s3AccessKeyId?: string;
  s3SecretAccessKey?: string;
  s3VirtualHosted?: boolean;
}

export interface S3Request {
  query?: Record<string, string>;
  headers?: Record<string, string>;
  body?: string | Uint8Array<ArrayBuffer>;
  signal?: AbortSignal;
}

export interface S3Answer {
  headers: Headers;
  bytes: Buffer;
  /** The text of every XML element with this name. */
  find(name: string): string[];
}

const RETRY_AFTER_MS = [250, 500, 1000, 2000, 4000];
const PASSING_CODES = /^(RequestTimeout|InternalError|SlowDown|ServiceUnavailable)$/;
const ADVICE: [RegExp, string][] = [
  [/VirtualHost|SecondLevelDomain|PathStyle/i, "Add --s3-virtual-hosted."],
  [/Redirect|Region|HeaderMalformed/, "Check --s3-region and --s3-endpoint."],
  [/Signature|AccessKey/, "Check --s3-access-key-id and PORCH_S3_SECRET_ACCESS_KEY."],
  [/AccessDenied/, "Check the key, and that it may put, get, list and delete objects there."],
];

export class S3Failure extends Problem {
  constructor(
    address: string,
    cause: string,
    readonly status = 0,
  ) {
    const advice = ADVICE.find(([pattern]) => pattern.test(cause))?.[1];
    super(`${address} failed (${cause}). ${advice ?? "Check the address, --s3-endpoint and --s3-virtual-hosted."}`);
  }
}

/** Signed requests to one bucket. Bun's own client can neither abort an upload nor ignore `AWS_SESSION_TOKEN`. */
export class Bucket {
  private readonly base: string;
  private readonly signing: { accessKeyId: string; secretAccessKey: string; sessionToken?: string; region: string };

  constructor(
    private readonly name: string,
    options: S3Options,
  ) {
    const { s3AccessKeyId: accessKeyId = standardVariable("ACCESS_KEY_ID") } = options;
    const { s3SecretAccessKey: secretAccessKey = standardVariable("SECRET_ACCESS_KEY") } = options;
    if (!accessKeyId || !secretAccessKey) {
      throw new Problem("An s3:// address needs --s3-access-key-id and PORCH_S3_SECRET_ACCESS_KEY.");
    }
    // A session token is valid only with the key that it came with.
    const sessionToken = accessKeyId === standardVariable("ACCESS_KEY_ID") ? standardVariable("SESSION_TOKEN") : "";
    const { s3Endpoint: endpoint = standardVariable("ENDPOINT") } = options;
    const { s3Region: region = standardVariable("REGION") ?? regionOf(endpoint) } = options;
    this.signing = { accessKeyId, secretAccessKey, sessionToken, region };
    this.base = bucketUrl(name, endpoint ?? `https://s3.${region}.amazonaws.com`, options.s3VirtualHosted);
  }

  /** Tries again for a few seconds while the service is overloaded or out of reach. */
  async request(method: string, key: string, request: S3Request = {}): Promise<S3Answer> {
    for (let attempt = 0; ; attempt++) {
      const answer = await this.send(method, key, request).catch((error) => ({
        cause: String(error.code || error.message),
        status: 0,
      }));
      if (!("cause" in answer)) return answer;
      const { cause, status } = answer;
      const mayPass = [0, 408, 429, 500, 502, 503, 504].includes(status) || PASSING_CODES.test(cause);
      const wait = mayPass ? RETRY_AFTER_MS[attempt] : undefined;
      if (!wait) throw new S3Failure(`${method} s3://${this.name}/${key}`, cause, status);
      await sleep(wait, undefined, { signal: request.signal });
    }
  }

  private async send(
    method: string,
    key: string,
    { query = {}, signal, ...content }: S3Request,
  ): Promise<S3Answer | { cause: string; status: number }> {
    const search = new URLSearchParams(query).toString().replaceAll("+", "%20");
    const url = `${this.base}/${key.split("/").map(encodeURIComponent).join("/")}${search && `?${search}`}`;
    const signed = await new AwsV4Signer({ method, url, service: "s3", ...content, ...this.signing }).sign();
    const response = await fetch(url, { ...signed, signal, redirect: "manual", proxy: proxyFor(url) });
    const { ok, status, headers } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    const find = (name: string): string[] =>
      DomUtils.getElementsByTagName(name, parseDocument(bytes.toString(), { xmlMode: true })).map(DomUtils.textContent);
    // S3 can report an error under the status 200, when it finishes an upload.
    const [code] = ok && method === "GET" ? [] : find("Code");
    return ok && !code ? { headers, bytes, find } : { cause: code ?? `HTTP ${status}`, status };
  }
}

/** What other S3 tools read stands in for a flag that is not given. */
function standardVariable(name: string): string | undefined {
  return process.env[`S3_${name}`] || process.env[`AWS_${name}`] || undefined;
}

function regionOf(endpoint: string | undefined): string {
  if (endpoint && !endpoint.includes(".amazonaws.com")) return "auto";
  return /s3[.-](?:dualstack\.)?([\w-]+)\.amazonaws\.com/.exec(endpoint ?? "")?.[1] ?? "us-east-1";
}

function bucketUrl(name: string, endpoint: string, virtualHosted = false): string {
  const url = new URL(endpoint.includes("://") ? endpoint : `https://${endpoint}`);
  const path = url.pathname.replace(/\/+$/, "");
  if (!virtualHosted) return `${url.origin}${path}/${name}`;
  const host = url.host.startsWith(`${name}.`) ? url.host : `${name}.${url.host}`;
  if (URL.canParse(`${url.protocol}//${host}`)) return `${url.protocol}//${host}${path}`;
  throw new Problem(`--s3-virtual-hosted needs a host name in --s3-endpoint, and ${host} is not one.`);
}
