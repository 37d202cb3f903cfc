import { enhanceMessage } from "./enhance-message";
import { pageUrl, post } from "./post";

const POLL_MS = 2500;
const TIMEOUT_MS = 15_000;

/** Fetches the page again while it is in view, and takes over what has changed. Returns a function that does so now. */
export function keepCurrent(messages: HTMLElement): () => Promise<void> {
  let tag = "";
  let lastRead = "";
  let latest = Promise.resolve();

  async function update(): Promise<void> {
    if (document.hidden) return;
    const response = await fetch(pageUrl, {
      headers: { "if-none-match": tag },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (response.status === 404) return expire();
    if (response.ok) {
      takeOver(new DOMParser().parseFromString(await response.text(), "text/html"), messages);
      tag = response.headers.get("etag") ?? "";
    }
    const messageId = messages.lastElementChild?.id;
    if (!messageId || messageId === lastRead) return;
    await post("read", { messageId });
    lastRead = messageId;
  }

  // One at a time, so that an older answer never replaces a newer. The next poll makes up for one that failed.
  const refresh = (): Promise<void> => {
    latest = latest.then(update).catch(() => {});
    return latest;
  };
  const poll = (): Promise<unknown> => refresh().then(() => setTimeout(poll, POLL_MS));
  document.addEventListener("visibilitychange", refresh);
  addEventListener("online", refresh);
  void poll();
  return refresh;
}

function takeOver(fresh: Document, messages: HTMLElement): void {
  for (const shown of [...messages.children]) {
    if (versionOf(fresh.getElementById(shown.id)) !== versionOf(shown)) shown.remove();
  }
  let previous: Element | undefined;
  for (const message of fresh.querySelectorAll("#messages > *")) {
    const kept = document.getElementById(message.id);
    const current = kept ?? enhanceMessage(document.importNode(message, true));
    if (!kept && previous) previous.after(current);
    else if (!kept) messages.prepend(current);
    previous = current;
  }

  for (const id of ["status", "earlier", "write", "rate", "rated", "start-again"]) {
    const [shown, next] = [document.getElementById(id), fresh.getElementById(id)];
    if (!shown || !next) continue;
    shown.hidden = next.hidden && !(id === "write" && hasDraft()) && !shown.classList.contains("begun");
    Object.assign(shown.dataset, next.dataset);
    if (shown instanceof HTMLFormElement || shown.innerHTML === next.innerHTML) continue;
    shown.replaceChildren(...next.childNodes);
  }
}

/** Reloading shows why, but would lose what is being written. Sending that will say why instead. */
function expire(): void {
  if (!hasDraft()) location.reload();
}

function hasDraft(): boolean {
  return Boolean(document.querySelector<HTMLTextAreaElement>("#write textarea")?.value.trim());
}

function versionOf(message: Element | null): string | null | undefined {
  return message?.getAttribute("data-version");
}
