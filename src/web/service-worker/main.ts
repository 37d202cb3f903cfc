import type { PushMessage } from "../../protocol/push";

// It shows pushes and opens what they are about. It caches nothing, so an upgrade is never held back by it.

/** TypeScript cannot have the types of a window and of a service worker in one project. */
interface WorkerScope {
  registration: ServiceWorkerRegistration;
  clients: {
    matchAll(
      options: object,
    ): Promise<{ url: string; focus(): Promise<unknown>; postMessage(message: object): void }[]>;
    openWindow(url: string): Promise<unknown>;
  };
  skipWaiting(): void;
  addEventListener(type: "install", listener: () => void): void;
  addEventListener(type: "push", listener: (event: Lasting & { data: { json(): PushMessage } | null }) => void): void;
  addEventListener(
    type: "notificationclick",
    listener: (event: Lasting & { notification: Notification }) => void,
  ): void;
}

interface Lasting {
  waitUntil(work: Promise<unknown>): void;
}

const scope = self as unknown as WorkerScope;

scope.addEventListener("install", () => scope.skipWaiting());

// Safari ends a subscription whose pushes show nothing, so every push is a notification.
scope.addEventListener("push", (event) => {
  const { title = "Porch", body, path = "inbox" } = event.data?.json() ?? {};
  const options = { body, tag: path, renotify: true, icon: "icon-192.png", data: { path } };
  event.waitUntil(scope.registration.showNotification(title, options));
});

scope.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(openView(event.notification.data.path));
});

/** An inbox that is open goes there by itself, and so keeps what is being typed. */
async function openView(path: string): Promise<unknown> {
  const root = scope.registration.scope;
  const windows = await scope.clients.matchAll({ type: "window", includeUncontrolled: true });
  const inbox = windows.find(
    ({ url }) => url.startsWith(root) && /^(inbox|contacts|chats|search|reports|settings)/.test(url.slice(root.length)),
  );
  if (!inbox) return scope.clients.openWindow(root + path);
  inbox.postMessage({ path });
  return inbox.focus();
}
