import type * as oidc from "openid-client";
import { isLoopback, proxyFor } from "../../loopback";
import { Problem } from "../../problem";
import { email } from "../../protocol/fields";
import { SSO_REFUSALS } from "../../protocol/sso";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import type { SsoIdentity } from "./sso";

export interface OidcOptions {
  oidcIssuer?: string;
  oidcClientId?: string;
  oidcClientSecret?: string;
}

/** What the browser keeps between leaving and coming back. */
export interface SsoAttempt {
  state: string;
  nonce: string;
  verifier: string;
}

const DISCOVERY_KEPT_MS = 3_600_000;

/** The authorization code flow with PKCE. The library is loaded, and the provider asked, at the first sign-in. */
export class OidcClient {
  private discovered: { at: number; config: oidc.Configuration } | undefined;

  constructor(
    private readonly core: Core,
    private readonly options: OidcOptions,
  ) {
    const { oidcIssuer: issuer, oidcClientId: clientId } = options;
    if (Boolean(issuer) !== Boolean(clientId))
      throw new Problem("--oidc-issuer and --oidc-client-id go together. Give both, or neither.");
    if (issuer && new URL(issuer).protocol !== "https:" && !isLoopback(issuer))
      throw new Problem("--oidc-issuer must be an https address.");
  }

  async begin(redirectUri: string): Promise<{ url: string; attempt: SsoAttempt }> {
    const library = await import("openid-client");
    const attempt = {
      state: library.randomState(),
      nonce: library.randomNonce(),
      verifier: library.randomPKCECodeVerifier(),
    };
    const url = library.buildAuthorizationUrl(await this.configuration(library), {
      redirect_uri: redirectUri,
      scope: "openid email profile",
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await library.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: "S256",
    });
    return { url: url.href, attempt };
  }

  /** `address` is the redirect URI with the provider's query. */
  async finish(address: URL, { state, nonce, verifier }: SsoAttempt): Promise<SsoIdentity> {
    const library = await import("openid-client");
    const config = await this.configuration(library);
    try {
      const tokens = await library.authorizationCodeGrant(config, address, {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: verifier,
      });
      const token = tokens.claims() as oidc.IDToken;
      // Many providers keep the address out of the token.
      const asksFurther = token.email_verified === undefined && config.serverMetadata().userinfo_endpoint;
      const claims = asksFurther ? await library.fetchUserInfo(config, tokens.access_token, token.sub) : token;
      const isVerified = [claims.email_verified, token.xms_edov].some((flag) => flag === true || flag === "true");
      const name = typeof claims.name === "string" ? claims.name : undefined;
      return {
        issuer: token.iss,
        subject: token.sub,
        name,
        email: isVerified ? email.safeParse(claims.email).data : undefined,
      };
    } catch (error) {
      throw this.failure(error, "The provider did not sign you in.");
    }
  }

  private async configuration(library: typeof oidc): Promise<oidc.Configuration> {
    const { oidcIssuer, oidcClientId, oidcClientSecret: secret } = this.options;
    if (!oidcIssuer || !oidcClientId) throw new Refusal("not_found", "Single sign-on is not set up.");
    const now = this.core.clock.now();
    if (this.discovered && now - this.discovered.at < DISCOVERY_KEPT_MS) return this.discovered.config;
    // Basic is the standard's default. The body is for providers that do not offer it.
    const authenticate: oidc.ClientAuth = (server, ...rest) => {
      const offersBasic = server.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
      const isPlain = /^[a-z\d]+$/i.test(oidcClientId + secret);
      // Providers disagree on how Basic encodes punctuation, so with any, the body is safer where it is offered.
      const offersBody = server.token_endpoint_auth_methods_supported?.includes("client_secret_post");
      const method = offersBasic && (isPlain || !offersBody) ? library.ClientSecretBasic : library.ClientSecretPost;
      return (secret ? method(secret) : library.None())(server, ...rest);
    };
    const execute = [
      library.enableNonRepudiationChecks,
      ...(oidcIssuer.startsWith("http:") ? [library.allowInsecureRequests] : []),
    ];
    const send: oidc.CustomFetch = (url, init) => fetch(url, { ...(init as RequestInit), proxy: proxyFor(url) });
    const settings = { execute, timeout: 10, [library.customFetch]: send };
    const config = await library
      .discovery(new URL(oidcIssuer), oidcClientId, secret, authenticate, settings)
      .catch((error) => {
        throw this.failure(error, SSO_REFUSALS.unreachable);
      });
    this.discovered = { at: now, config };
    return config;
  }

  private failure(error: unknown, message: string): Refusal {
    const { error: code, message: cause, status } = error as Record<string, unknown>;
    const isClientRefused = status === 401 || code === "invalid_client";
    const fix = isClientRefused ? "Check PORCH_OIDC_CLIENT_ID and PORCH_OIDC_CLIENT_SECRET." : undefined;
    this.core.log.warn("sso_failed", { cause: String(code ?? cause), fix });
    return new Refusal("unauthorized", message);
  }
}
