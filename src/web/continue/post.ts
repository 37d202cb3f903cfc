export const pageUrl = location.pathname.replace(/\/$/, "");

const TIMEOUT_MS = 20_000;

/** Throws an error whose message can be shown. */
export async function post(action: "messages" | "read" | "revisable-rating", body: object): Promise<void> {
  const response = await fetch(`${pageUrl}/${action}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
    // A click on a star may be the last thing that they do on the page.
    keepalive: action === "revisable-rating",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  if (response?.ok) return;
  const failure = await response?.json().catch(() => undefined);
  const { failed, resolved, offline } = document.getElementById("problem")?.dataset ?? {};
  throw new Error(
    `${failed} ${failure?.error === "conversation_not_active" ? resolved : (failure?.message ?? offline)}`,
  );
}
