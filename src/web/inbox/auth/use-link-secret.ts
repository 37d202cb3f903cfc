import { useLocationProperty } from "wouter/use-browser-location";

/** Setup, invite and reset links keep their secret after the `#`, which browsers never send. */
export function useLinkSecret(): string {
  return useLocationProperty(() => location.hash.slice(1));
}
