import { and, eq } from "drizzle-orm";
import type * as oidc from "openid-client";
import type { OauthClient } from "../../protocol/mail";
import { mailboxes } from "../../store/schema/mail";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { findMailbox, loadMailbox } from "./find";
import { updateMailbox } from "./manage";

export interface OauthOptions {
  /** The address of a stand-in for Google and Microsoft, for tests. */
  mailOauthUrl?: string;
}

export const MAIL_OAUTH_CALLBACK = "/auth/mailbox/callback";
const CONSENT_MS = 15 * 60_000;
/** An access token is replaced this long before it ends. */
const SPARE_MS = 5 * 60_000;

function providerOf({ provider, tenant = "common" }: OauthClient) {
  const microsoft = `https://login.microsoftonline.com/${tenant}`;
  return provider === "google"
    ? {
        issuer: "https://accounts.google.com",
        authorization_endpoint: "https://accounts.google.com/o/oauth2/v2/auth",
        token_endpoint: "https://oauth2.googleapis.com/token",
        // Google gives a refresh token only with these two.
        asks: { scope: "https://mail.google.com/", access_type: "offline", prompt: "consent" } as Record<
          string,
          string
        >,
      }
    : {
        issuer: `${microsoft}/v2.0`,
        authorization_endpoint: `${microsoft}/oauth2/v2.0/authorize`,
        token_endpoint: `${microsoft}/oauth2/v2.0/token`,
        asks: {
          scope: "offline_access https://outlook.office.com/IMAP.AccessAsUser.All https://outlook.office.com/SMTP.Send",
        },
      };
}

/** Gets a mailbox's grant from its provider, and access tokens from the grant. */
export class MailOauth {
  private readonly consents = new Map<
    string,
    { mailboxId: string; client: OauthClient; verifier: string; until: number }
  >();
  private readonly tokens = new Map<string, { grant: string; token: string; until: number }>();

  constructor(
    private readonly core: Core,
    private readonly options: OauthOptions,
    private readonly siteUrl: () => string,
  ) {}

  /** Where to send the admin. */
  async start(admin: Staff, mailboxId: string): Promise<string> {
    requireAdmin(admin);
    const { oauth: client, address } = findMailbox(this.core, admin, mailboxId);
    if (!client) throw new Refusal("conflict", "This mailbox signs in with a password.");
    const { library, config } = await this.configure(client);
    const [state, verifier] = [library.randomState(), library.randomPKCECodeVerifier()];
    for (const [key, consent] of this.consents) if (consent.mailboxId === mailboxId) this.consents.delete(key);
    this.consents.set(state, { mailboxId, client, verifier, until: this.core.clock.now() + CONSENT_MS });
    return library.buildAuthorizationUrl(config, {
      ...providerOf(client).asks,
      state,
      login_hint: address,
      redirect_uri: this.siteUrl() + MAIL_OAUTH_CALLBACK,
      code_challenge: await library.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
    }).href;
  }

  /** `query` is what the provider sent the admin back with. Answers with the mailbox's id. */
  async finish(query: URLSearchParams): Promise<string> {
    const { core } = this;
    const state = query.get("state") ?? "";
    const consent = this.consents.get(state);
    this.consents.delete(state);
    if (!consent || consent.until < core.clock.now())
      throw new Refusal("bad_request", "This sign-in has expired. Start it again.");
    const { library, config } = await this.configure(consent.client);
    const address = new URL(`${this.siteUrl()}${MAIL_OAUTH_CALLBACK}?${query}`);
    const checks = { expectedState: state, pkceCodeVerifier: consent.verifier };
    const { refresh_token: refreshToken } = await library
      .authorizationCodeGrant(config, address, checks)
      .catch(asProviderRefusal);
    if (!refreshToken) throw new Refusal("unprocessable", "The provider gave no lasting access.");
    await core.writer.commit((tx) => {
      updateMailbox(tx, consent.mailboxId, { refreshToken });
      core.directory.refreshAfter(tx);
    });
    return consent.mailboxId;
  }

  /** Nothing, for a mailbox that uses passwords. */
  async accessToken(mailboxId: string): Promise<string | undefined> {
    const { core } = this;
    const { oauth: client, refreshToken: grant } = loadMailbox(core, mailboxId) ?? {};
    if (!client) return undefined;
    if (!grant) throw new Refusal("unprocessable", "Nobody has signed in to the provider yet.");
    const kept = this.tokens.get(mailboxId);
    if (kept?.grant === grant && kept.until > core.clock.now()) return kept.token;
    const { library, config } = await this.configure(client);
    const answer = await library.refreshTokenGrant(config, grant).catch(asProviderRefusal);
    // Microsoft replaces the refresh token each time.
    const { access_token: token, refresh_token: next = grant, expires_in: seconds = 0 } = answer;
    if (next !== grant) {
      const unchanged = and(eq(mailboxes.id, mailboxId), eq(mailboxes.refreshToken, grant));
      await core.writer.commit((tx) => tx.db.update(mailboxes).set({ refreshToken: next }).where(unchanged).run());
    }
    this.tokens.set(mailboxId, { grant: next, token, until: core.clock.now() + seconds * 1000 - SPARE_MS });
    return token;
  }

  private async configure(client: OauthClient): Promise<{ library: typeof oidc; config: oidc.Configuration }> {
    const library = await import("openid-client");
    const { asks, ...server } = providerOf(client);
    const standIn = this.options.mailOauthUrl;
    const endpoints = standIn
      ? { authorization_endpoint: `${standIn}/authorize`, token_endpoint: `${standIn}/token` }
      : {};
    const config = new library.Configuration({ ...server, ...endpoints }, client.clientId, client.clientSecret);
    if (standIn) library.allowInsecureRequests(config);
    return { library, config };
  }
}

function asProviderRefusal({ error, error_description, message }: Record<string, string>): never {
  throw new Refusal(
    "unprocessable",
    `The provider refused the sign-in: ${error_description ?? error ?? message}`.slice(0, 300),
  );
}
