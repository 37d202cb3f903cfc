import { TOTP } from "otpauth";
import { Client } from "./client";

export function attempt(porch, { email, password }, more = {}) {
  return porch.anonymous.request("POST", "/auth/sign-in", { email, password, ...more });
}

/** A client with the cookie that this response set. */
export function withCookie(porch, response) {
  if (response.status >= 300) throw new Error(`Not signed in: ${JSON.stringify(response.body)}`);
  return new Client(porch, { cookie: response.headers.get("set-cookie").split(";")[0] }, response.body.user);
}

export async function signIn(porch, staff, more = {}) {
  return withCookie(porch, await attempt(porch, staff, more));
}

export async function isSignedIn(client) {
  return (await client.request("GET", "/me")).status === 200;
}

/** A socket that the server has let in. */
export async function openSocket(client) {
  const socket = await client.connect();
  await socket.drain();
  return socket;
}

export function secretOf(link) {
  return new URL(link).hash.slice(1);
}

/** What an authenticator app with this secret shows, now or some seconds from now. */
export function codeOf(porch, secret, seconds = 0) {
  return new TOTP({ secret }).generate({ timestamp: porch.clock.now() + seconds * 1000 });
}

/** Leaves the clock at a step whose code has not been used. */
export async function turnOnTwoFactor(porch, staff) {
  const { secret } = await staff.ok("POST", "/me/two-factor/begin", { password: staff.password });
  const { recoveryCodes } = await staff.ok("POST", "/me/two-factor/enable", { code: codeOf(porch, secret) });
  porch.clock.advance({ minutes: 5 });
  return { secret, recoveryCodes };
}
