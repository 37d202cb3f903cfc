import type { Core } from "../core";
import { allMailboxes } from "./find";
import { ImapFetcher } from "./imap/fetcher";
import { MailIntake } from "./intake";
import type { OauthOptions } from "./oauth";
import { MailOauth } from "./oauth";

/** Takes mail in: a fetcher for each mailbox that has IMAP, and the intake that pipes share with them. */
export class Mailboxes {
  readonly intake: MailIntake;
  readonly oauth: MailOauth;
  private readonly fetchers = new Map<string, { settings: string; fetcher: ImapFetcher }>();
  private readonly stopped = new Set<Promise<void>>();
  private readonly stopListening: () => void;

  constructor(
    private readonly core: Core,
    options: OauthOptions,
    siteUrl: () => string,
  ) {
    this.intake = new MailIntake(core);
    this.oauth = new MailOauth(core, options, siteUrl);
    this.stopListening = core.directory.changed.listen(() => this.keepFetchers());
    this.keepFetchers();
  }

  /** Connects afresh, and resolves once mail that arrives from now on is sure to be taken, or connecting has failed. */
  async reconnect(id: string): Promise<void> {
    await this.drop(id);
    this.keepFetchers();
    await this.fetchers.get(id)?.fetcher.started.promise;
  }

  async stop(): Promise<void> {
    this.stopListening();
    await Promise.all([...this.stopped, ...this.fetchers.keys().map((id) => this.drop(id))]);
    await this.intake.stop();
  }

  private keepFetchers(): void {
    const wanted = new Map(
      allMailboxes(this.core).flatMap(({ id, imap, oauth }) => (imap ? [[id, JSON.stringify([imap, oauth])]] : [])),
    );
    for (const [id, { settings }] of this.fetchers) if (wanted.get(id) !== settings) void this.drop(id);
    for (const [id, settings] of wanted) {
      if (!this.fetchers.has(id))
        this.fetchers.set(id, { settings, fetcher: new ImapFetcher(this.core, id, this.intake, this.oauth) });
    }
  }

  private async drop(id: string): Promise<void> {
    const stopping = this.fetchers.get(id)?.fetcher.stop();
    this.fetchers.delete(id);
    if (!stopping) return;
    this.stopped.add(stopping);
    await stopping;
    this.stopped.delete(stopping);
  }
}
