import type { SignedIn } from "../../core/sign-in/sign-in";
import type { Call, Reply } from "../../http/call";
import { requireSameSite, setSignInCookie } from "../../http/sign-in-cookie";
import type { User } from "../../protocol/staff";

/** What every route that hands out a cookie does around its own way of knowing who is there. */
export async function signingIn(
  call: Call & { set: Reply },
  start: (browser: string) => Promise<SignedIn>,
): Promise<{ user: User }> {
  requireSameSite(call);
  const { user, secret } = await start(call.request.headers.get("user-agent")?.slice(0, 300) ?? "");
  setSignInCookie(call, secret);
  return { user };
}
