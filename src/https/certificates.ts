import { X509Certificate } from "node:crypto";
import { rename, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Server } from "bun";
import { timestamp } from "../core/clock";
import type { Core } from "../core/core";
import { writeDurably } from "../core/files/folder";
import { Ticker } from "../core/ticker";
import type { ListenOptions } from "../http/listen";
import { listen } from "../http/listen";
import { urlOf } from "../http/url";
import { Problem } from "../problem";
import { Signal } from "../protocol/signal";
import type { StatusFiles } from "../store/status-files";
import { readStatus, writeStatus } from "../store/status-files";
import { DEFAULT_DIRECTORY, newAccountKey, orderCertificate } from "./acme";

export interface HttpsOptions {
  domain?: string;
  acmeEmail?: string;
  acmeDirectory?: string;
  httpPort?: number;
  /** Gets what whoever starts Porch should read. */
  announce?(line: string): void;
}

interface Stored {
  /** The authority that knows `accountKey`. */
  directory: string;
  accountKey: string;
  /** The authority that `cert` is from. */
  issuer?: string;
  domain?: string;
  key?: string;
  cert?: string;
}

const MINUTE = 60_000;
/** After a failure. Let's Encrypt allows five an hour, and a third of a certificate's life is many days. */
const RETRY_MINUTES = [15, 60, 180, 360];
/** A supervisor restarts a failed server at once, which would use up the authority's patience within a minute. */
const QUICK_STARTS = 3;
const START_AGAIN_MINUTES = 20;
const CHALLENGE_PATH = "/.well-known/acme-challenge/";

/** Gets and renews the certificate for `--domain`, and keeps the HTTP port, which answers challenges and redirects. */
export class Certificates {
  /** There is a new certificate. */
  readonly renewed = new Signal();
  private readonly challenges = new Map<string, string>();
  private readonly domain: string;
  private readonly directory: string;
  private readonly file: string;
  private readonly http: Server<undefined>;
  private stored: Stored | undefined;
  private ticker: Ticker | undefined;

  constructor(
    private readonly core: Core,
    private readonly options: HttpsOptions & ListenOptions & { domain: string },
    siteUrl: () => string,
  ) {
    this.domain = options.domain;
    this.directory = options.acmeDirectory ?? DEFAULT_DIRECTORY;
    this.file = join(core.dataDir, "porch.certificate.json");
    const fetch = (request: Request): Response => {
      const { pathname, search } = urlOf(request);
      if (!pathname.startsWith(CHALLENGE_PATH))
        return Response.redirect(new URL(siteUrl()).origin + pathname + search, 308);
      const answer = this.challenges.get(pathname.slice(CHALLENGE_PATH.length));
      return new Response(answer ?? null, { status: answer ? 200 : 404 });
    };
    const binding = { host: options.host, port: options.httpPort ?? 80, domain: options.domain, flag: "--http-port" };
    this.http = listen(binding, (where) =>
      Bun.serve({ ...where, development: false, maxRequestBodySize: 1024 * 1024, fetch }),
    );
  }

  get tls(): Bun.TLSOptions {
    return { key: this.stored?.key, cert: this.stored?.cert };
  }

  /** Resolves once there is a certificate that is valid now. */
  async start(): Promise<void> {
    const stored: Stored | undefined = await Bun.file(this.file)
      .json()
      .catch(() => undefined);
    // A certificate stays in the file until a new one is in hand, so that a mistyped flag does not lose it.
    this.stored =
      stored?.directory === this.directory
        ? stored
        : { ...stored, directory: this.directory, accountKey: await newAccountKey() };
    if (this.lifetime().end <= this.core.clock.now()) {
      this.requireRested();
      await this.obtain(this.stored);
    } else if (!this.lastAttempt()) this.report(0);
    this.ticker = new Ticker(this.core, "certificate", MINUTE, () => this.renewIfDue());
  }

  async stop(): Promise<void> {
    void this.http.stop(true);
    await this.ticker?.stop();
  }

  /** Nothing, if it was for another name or at another authority. */
  private lastAttempt(): StatusFiles["last-certificate"] | undefined {
    const last = readStatus(this.core.dataDir, "last-certificate");
    return last?.domain === this.domain && last.directory === this.directory ? last : undefined;
  }

  private requireRested(): void {
    const last = this.lastAttempt();
    if (!last || last.failures < QUICK_STARTS) return;
    const minutes = Math.ceil(START_AGAIN_MINUTES - (this.core.clock.now() - Date.parse(last.attemptedAt)) / MINUTE);
    if (minutes <= 0) return;
    throw new Problem(
      `Porch did not ask for a certificate, because ${last.failures} attempts have failed. Start it again in ${minutes} min. ` +
        `The last attempt, at ${last.attemptedAt}, said: ${last.cause}`,
    );
  }

  private lifetime(): { start: number; end: number } {
    const { cert, domain, issuer } = this.stored ?? {};
    if (!cert || domain !== this.domain || issuer !== this.directory) return { start: 0, end: 0 };
    const { validFrom, validTo } = new X509Certificate(cert);
    return { start: Date.parse(validFrom), end: Date.parse(validTo) };
  }

  /** With a third of its life left. The wait between attempts is on disk, so restarting does not shorten it. */
  private async renewIfDue(): Promise<void> {
    const { core, stored } = this;
    const { start, end } = this.lifetime();
    const notBefore = Date.parse(this.lastAttempt()?.nextAttemptAt ?? "") || 0;
    if (!stored || core.clock.now() < Math.max(end - (end - start) / 3, notBefore)) return;
    try {
      await this.obtain(stored);
    } catch (error) {
      return core.log.warn("certificate_not_renewed", { cause: (error as Error).message });
    }
    this.renewed.emit();
  }

  private async obtain({ accountKey }: Stored): Promise<void> {
    const { core, domain, directory, challenges, options } = this;
    const onTerms = (terms?: string): void => {
      const authority = directory === DEFAULT_DIRECTORY ? "Let's Encrypt" : new URL(directory).host;
      options.announce?.(
        `Getting a certificate for ${domain} from ${authority}. That accepts its terms${terms ? `: ${terms}` : "."}`,
      );
    };
    try {
      // Kept first, so that failed attempts do not each make an account.
      await this.save({ ...this.stored, directory, accountKey });
      const issued = await orderCertificate({
        domain,
        directory,
        email: options.acmeEmail,
        accountKey,
        challenges,
        onTerms,
      });
      await this.save({ directory, accountKey, issuer: directory, domain, ...issued });
      this.report(0);
      core.log.info("certificate_obtained", { domain });
    } catch (error) {
      this.report((this.lastAttempt()?.failures ?? 0) + 1, (error as Error).message);
      throw error;
    }
  }

  private report(failures: number, cause?: string): void {
    const { core, domain, directory } = this;
    const { start, end } = this.lifetime();
    const minutes = RETRY_MINUTES[failures - 1] ?? RETRY_MINUTES.at(-1) ?? 0;
    // It rests after a success too, or a clock that is far ahead would renew every minute.
    const wait = failures > 0 ? minutes * MINUTE : Math.min(minutes * MINUTE, (end - start) / 3);
    const times = {
      expiresAt: end ? new Date(end).toISOString() : null,
      attemptedAt: timestamp(core.clock),
      nextAttemptAt: new Date(core.clock.now() + wait).toISOString(),
    };
    writeStatus(core.dataDir, "last-certificate", { domain, directory, failures, cause, ...times });
  }

  private async save(stored: Stored): Promise<void> {
    const partial = `${this.file}.partial`;
    await rm(partial, { force: true });
    await writeDurably(partial, [Buffer.from(JSON.stringify(stored))]);
    await rename(partial, this.file);
    this.stored = stored;
  }
}
