import type { ContextClaim } from "../../../protocol/visitors";
import type { Parts } from "./parts";

/** A router announces nothing, so the address is looked at now and then. */
const CHECK_MS = 2000;

/** Queries and fragments often hold secrets, and never leave the page. */
const placeOf = (url: string): string => url.replace(/[?#].*/, "");

export function whereabouts(): ContextClaim {
  return {
    page: placeOf(location.href),
    referrer: placeOf(document.referrer),
    browser: navigator.userAgent,
    language: navigator.language,
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
  };
}

/** Tells the server of each new page that the visitor looks at while their conversation is open. */
export function reportPage({ api, store, storage, signal }: Parts): void {
  const timer = setInterval(() => {
    const { conversation } = store.state;
    const page = placeOf(location.href);
    if (!conversation || conversation.status === "closed" || document.hidden || page === storage.get("page")) return;
    storage.set("page", page);
    api.json("PUT", `/conversations/${conversation.id}/context`, { page }).catch(() => {});
  }, CHECK_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
}
