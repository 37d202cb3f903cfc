import { createServer } from "node:http";
import { exportJWK, generateKeyPair } from "jose";
import Provider from "oidc-provider";
import { Client } from "./client";
import { startPorch } from "./porch";
import { freePort } from "./proxies";

const CLIENT_ID = "porch";
/** With punctuation, which providers disagree on how to encode. */
const CLIENT_SECRET = "s3cret/+ %&:~";
const LOGIN_PAGE = `<!doctype html><html lang="en"><title>Provider</title><form method="post">
  <label>Account <input name="account"></label><button>Continue</button><button name="cancel">Cancel</button></form>`;
const key = await exportJWK((await generateKeyPair("RS256", { extractable: true })).privateKey);

/**
 * oidc-provider on loopback, with one client for the Porch at `porchUrl`. Give `options` to that Porch. `accounts` has
 * each subject's claims. The issuer is named `localhost`, so that to a browser it is another site than Porch.
 */
export async function startIdentityProvider(porchUrl, { features, ...configuration } = {}) {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const issuer = `http://localhost:${server.address().port}`;
  const [accounts, requests] = [{}, []];
  const provider = new Provider(issuer, {
    clients: [
      { client_id: CLIENT_ID, client_secret: CLIENT_SECRET, redirect_uris: [`${porchUrl}/api/v1/auth/oidc/callback`] },
    ],
    jwks: { keys: [key] },
    cookies: { keys: ["test"] },
    pkce: { required: () => true },
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => accounts[sub] && { accountId: sub, claims: () => ({ sub, ...accounts[sub] }) },
    // Its own pages load fonts from the internet.
    features: { devInteractions: { enabled: false }, ...features },
    renderError: (context, { error_description }) => Object.assign(context, { body: error_description }),
    ...configuration,
  });

  async function interact(request, response) {
    if (request.method === "GET") return response.writeHead(200, { "content-type": "text/html" }).end(LOGIN_PAGE);
    const form = new URLSearchParams(Buffer.concat(await Array.fromAsync(request)).toString());
    if (form.has("cancel")) return provider.interactionFinished(request, response, { error: "access_denied" });
    const accountId = form.get("account");
    const grant = new provider.Grant({ accountId, clientId: CLIENT_ID });
    grant.addOIDCScope("openid email profile");
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }
  const answer = provider.callback();
  server.on("request", (request, response) => {
    requests.push(new URL(request.url, issuer));
    return (request.url.startsWith("/interaction/") ? interact : answer)(request, response);
  });

  return {
    accounts,
    requests,
    options: { oidcIssuer: issuer, oidcClientId: CLIENT_ID, oidcClientSecret: CLIENT_SECRET },
    async [Symbol.asyncDispose]() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A Porch with single sign-on. Its `provider` stops with it. */
export async function startPorchWithSso({ basePath = "", ...configuration } = {}) {
  const port = freePort();
  const publicUrl = `http://127.0.0.1:${port}${basePath}`;
  const provider = await startIdentityProvider(publicUrl, configuration);
  const porch = await startPorch({ port, publicUrl, ...provider.options });
  const dispose = porch[Symbol.asyncDispose].bind(porch);
  return Object.assign(porch, {
    provider,
    [Symbol.asyncDispose]: () => provider[Symbol.asyncDispose]().then(dispose),
  });
}

export const verified = (email, more = {}) => ({ email, email_verified: true, ...more });

const cookiesOf = ({ headers }) => headers.getSetCookie().map((cookie) => cookie.split(";")[0]);

/** Does what a browser does up to the last step, and answers with the query and cookie that it would return with. */
export async function visitProvider(server, account, query = {}) {
  const started = await fetch(`${server.url}/api/v1/auth/oidc/start?${new URLSearchParams(query)}`, {
    redirect: "manual",
  });
  let address = new URL(started.headers.get("location"));
  const cookies = [];
  while (!address.pathname.endsWith("/oidc/callback")) {
    const login = address.pathname.startsWith("/interaction/") && { method: "POST", body: `account=${account}` };
    const response = await fetch(address, { redirect: "manual", headers: { cookie: cookies.join("; ") }, ...login });
    if (!response.headers.has("location")) throw new Error(`${address} answered ${await response.text()}`);
    cookies.unshift(...cookiesOf(response));
    address = new URL(response.headers.get("location"), address);
  }
  return { query: address.searchParams, cookie: cookiesOf(started)[0] };
}

/** The last step. Answers with a signed-in `client`, or with the `error` that the sign-in screen is given. */
export async function returnFromProvider(server, { query, cookie = "" }) {
  const address = `${server.url}/api/v1/auth/oidc/callback?${query}`;
  const response = await fetch(address, { redirect: "manual", headers: { cookie } });
  const session = cookiesOf(response).find((each) => each.startsWith("porch_session="));
  return {
    client: session && new Client(server, { cookie: session }),
    error: new URL(response.headers.get("location")).searchParams.get("error") ?? undefined,
  };
}

export async function signInBySso(server, account) {
  const { client, error } = await returnFromProvider(server, await visitProvider(server, account));
  if (!client) throw new Error(error);
  return client;
}
