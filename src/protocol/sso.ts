/** They reach the sign-in screen in its address, which anyone can write, so it shows these and no other words. */
export const SSO_REFUSALS: Record<"expired" | "unreachable" | "unverified" | "stranger" | "taken", string> = {
  expired: "This sign-in has expired. Start it again.",
  unreachable: "The single sign-on provider cannot be reached.",
  unverified: "The provider has not verified your email address.",
  stranger: "You are not on the team. Ask an admin for an invite.",
  taken: "This email address belongs to another account at the provider.",
};
