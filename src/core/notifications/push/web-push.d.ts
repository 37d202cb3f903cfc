// The package has no types of its own, and those on DefinitelyTyped are for version 3.
declare module "web-push" {
  export function generateVAPIDKeys(): { publicKey: string; privateKey: string };
  export function generateRequestDetails(
    subscription: { endpoint: string; keys: { p256dh: string; auth: string } },
    payload: string,
    options: { vapidDetails: { subject: string; publicKey: string; privateKey: string }; TTL: number; urgency: string },
  ): { headers: Record<string, string | number>; body: Uint8Array };
}
